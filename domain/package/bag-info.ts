import type { BagInfo } from '../bagit/bag-info';
import { type ParentFacts, parentKindOf } from '../parents/parent';
import { PROFILES } from '../profiles';
import type { Profile } from '../profiles/profile';
import { type Layout, layoutOfKind } from './layout';

/** What `bag-info.txt` says of a package: enough to tell what it is without reading its METS. */
export interface PackageFacts {
  readonly id: string;
  readonly title: string;
  readonly sourceOrganization: string;
  /** ISO 8601, in UTC. */
  readonly createdAt: string;
  /** When this version was made, if it is not the first. */
  readonly revisedAt?: string;
  readonly softwareVersion: string;
  readonly profile: Profile;
  readonly layout?: Layout;
  readonly plan: string;
  readonly version: number;
  readonly depositor: number;
  /** The entry of the deposit register that it came under. */
  readonly deposit?: string;
  /** Of a serial's title, or of a work in volumes. */
  readonly parent?: ParentFacts;
}

export const LABELS = {
  sourceOrganization: 'Source-Organization',
  id: 'External-Identifier',
  title: 'External-Description',
  date: 'Bagging-Date',
  software: 'Bag-Software-Agent',
  profile: 'Legajo-Profile',
  norm: 'Legajo-Norm',
  layout: 'Legajo-Layout',
  plan: 'Legajo-Plan',
  version: 'Legajo-Package-Version',
  depositor: 'Legajo-Depositor',
  deposit: 'Legajo-Deposit',
  createdAt: 'Legajo-Created',
  revisedAt: 'Legajo-Revised',
} as const;

export const PARENT_LABELS = { kind: 'Legajo-Parent-Kind', key: 'Legajo-Parent-Key' } as const;

const SOFTWARE = 'Legajo ';

/** All but `Payload-Oxum`, which is known only when the payload is complete. */
export function bagInfoOf(facts: PackageFacts): BagInfo {
  return [
    [LABELS.sourceOrganization, oneLine(facts.sourceOrganization)],
    [LABELS.id, facts.id],
    [LABELS.title, oneLine(facts.title)],
    [LABELS.date, (facts.revisedAt ?? facts.createdAt).slice(0, 'YYYY-MM-DD'.length)],
    [LABELS.software, SOFTWARE + facts.softwareVersion],
    [LABELS.profile, facts.profile.name],
    [LABELS.norm, facts.profile.norm],
    ...(facts.layout === undefined ? [] : [[LABELS.layout, facts.layout] as const]),
    [LABELS.plan, oneLine(facts.plan)],
    [LABELS.version, String(facts.version)],
    [LABELS.depositor, String(facts.depositor)],
    ...(facts.deposit === undefined ? [] : [[LABELS.deposit, oneLine(facts.deposit)] as const]),
    ...(facts.parent
      ? ([
          [PARENT_LABELS.kind, facts.parent.kind],
          [PARENT_LABELS.key, facts.parent.key],
        ] as const)
      : []),
    [LABELS.createdAt, facts.createdAt],
    ...(facts.revisedAt === undefined ? [] : [[LABELS.revisedAt, facts.revisedAt] as const]),
  ];
}

/** Undefined for a bag that is not a package, or that no longer says which package it is. */
export function packageFactsOf(info: BagInfo): PackageFacts | undefined {
  const text = (label: string): string => valueIn(info, label) ?? '';
  const profile = PROFILES.find(({ name }) => name === text(LABELS.profile));
  const numbered = [LABELS.version, LABELS.depositor].every((label) => /^\d{1,9}$/.test(text(label)));
  if (!profile || !numbered || text(LABELS.id) === '') return undefined;
  const parentKind = parentKindOf(text(PARENT_LABELS.kind));
  return {
    id: text(LABELS.id),
    title: text(LABELS.title),
    sourceOrganization: text(LABELS.sourceOrganization),
    createdAt: text(LABELS.createdAt),
    revisedAt: valueIn(info, LABELS.revisedAt),
    softwareVersion: text(LABELS.software).replace(SOFTWARE, ''),
    profile,
    layout: layoutOfKind(text(LABELS.layout)),
    plan: text(LABELS.plan),
    version: Number(text(LABELS.version)),
    depositor: Number(text(LABELS.depositor)),
    deposit: valueIn(info, LABELS.deposit),
    ...(parentKind && { parent: { kind: parentKind, key: text(PARENT_LABELS.key) } }),
  };
}

/** True also of a package whose facts are damaged, so that it cannot pass as an ordinary bag. */
export function claimsToBePackage(info: BagInfo): boolean {
  return [LABELS.profile, LABELS.norm, LABELS.version].some((label) => valueIn(info, label) !== undefined);
}

export function valueIn(info: BagInfo, label: string): string | undefined {
  return info.find(([candidate]) => candidate.toLowerCase() === label.toLowerCase())?.[1];
}

// Readers of bags disagree on which characters end a line. The METS keeps the text as it was.
function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
