import { type BagInfo, OXUM } from '../../bagit/bag-info';
import { BAG_INFO } from '../../bagit/layout';
import { isDate, isInstant } from '../../mets/dates';
import { PROFILES } from '../../profiles';
import { LABELS, type PackageFacts, packageFactsOf, PARENT_LABELS, valueIn } from '../bag-info';
import { depositorCode, isPackageId } from '../identifiers';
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
  expect(LABELS.date, 'a date', isDate);
  for (const label of [LABELS.createdAt, LABELS.revisedAt]) expect(label, 'a time with its zone', isInstant);
  for (const label of [LABELS.version, LABELS.depositor]) {
    expect(label, 'a number from 1 up', (value) => /^[1-9]\d{0,8}$/.test(value));
  }

  const facts = packageFactsOf(info);
  if (!facts || !isPackageId(facts.id)) return undefined;
  if (facts.parent && !/^[0-9a-f]{64}$/.test(facts.parent.key)) fault(`has no SHA-256 as ${PARENT_LABELS.key}`);
  expect(LABELS.norm, facts.profile.norm, (value) => value === facts.profile.norm);
  expect(LABELS.depositor, 'the number that starts the UUID', () =>
    facts.id.startsWith(depositorCode(facts.depositor)),
  );
  return facts;
}
