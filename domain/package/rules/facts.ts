import { type BagInfo, OXUM } from '../../bagit/bag-info';
import { BAG_INFO } from '../../bagit/layout';
import { isDate, isInstant } from '../../mets/dates';
import { PARENT_KINDS, parentKindOf } from '../../parents/parent';
import { PROFILES } from '../../profiles';
import { LABELS, type PackageFacts, packageFactsOf, PARENT_LABELS, valueIn } from '../bag-info';
import { depositorCode, isPackageId } from '../identifiers';
import { layoutOfKind } from '../layout';
import type { Report } from './report';

const REQUIRED = [
  OXUM,
  ...Object.values(LABELS).filter(
    (label) => label !== LABELS.layout && label !== LABELS.deposit && label !== LABELS.revisedAt,
  ),
];

/** Gives nothing back if `bag-info.txt` does not say enough to check the rest against. */
export function checkFacts(info: BagInfo, report: Report): PackageFacts | undefined {
  const fault = (text: string): void => report.error('package-info-invalid', `${BAG_INFO} ${text}.`, BAG_INFO);
  const expect = (label: string, expected: string, holds: (value: string) => boolean): void => {
    const value = valueIn(info, label);
    if (value && !holds(value)) fault(`gives "${value}" as ${label}, which must be ${expected}`);
  };

  for (const label of REQUIRED) if (!valueIn(info, label)) fault(`has no ${label}`);
  const profiles = PROFILES.map(({ name }) => name);
  expect(LABELS.profile, profiles.join(' or '), (value) => profiles.includes(value));
  expect(LABELS.id, "a package's UUID", isPackageId);
  expect(LABELS.layout, 'a kind of work with folders of its own', (value) => layoutOfKind(value) !== undefined);
  expect(PARENT_LABELS.kind, PARENT_KINDS.join(' or '), (value) => parentKindOf(value) !== undefined);
  expect(LABELS.date, 'a date', isDate);
  for (const label of [LABELS.createdAt, LABELS.revisedAt]) expect(label, 'a time with its zone', isInstant);
  for (const label of [LABELS.version, LABELS.depositor]) {
    expect(label, 'a number from 1 up', (value) => /^[1-9]\d{0,8}$/.test(value));
  }

  const facts = packageFactsOf(info);
  if (!facts || !isPackageId(facts.id)) return undefined;
  if (facts.parent && !/^[0-9a-f]{64}$/.test(facts.parent.key)) fault(`has no SHA-256 as ${PARENT_LABELS.key}`);
  if (facts.parent && !facts.profile.hasMapOfWork)
    fault(`calls it a parent package, which the ${facts.profile.name} profile does not have`);
  if (facts.layout === 'control' && !facts.profile.hasControlBags)
    fault(`calls it a control bag, which the ${facts.profile.name} profile does not have`);
  if (facts.version > 1 && facts.revisedAt === undefined) fault(`has no ${LABELS.revisedAt}`);
  expect(LABELS.norm, facts.profile.norm, (value) => value === facts.profile.norm);
  expect(LABELS.depositor, 'the number that starts the UUID', () =>
    facts.id.startsWith(depositorCode(facts.depositor)),
  );
  return facts;
}
