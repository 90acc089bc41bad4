import { SET_ASIDE } from '../ledger/layout';

type FindingKind = 'changed' | 'missing' | 'unexpected' | 'unreadable';

export interface Finding {
  readonly store: string;
  readonly packageId?: string;
  /** From the bag's root if it is in a bag, and otherwise from the store's. */
  readonly path: string;
  /** From the store's root. */
  readonly storePath: string;
  readonly kind: FindingKind;
  readonly repaired: boolean;
  /** No online store had the file whole. */
  readonly lost?: boolean;
  readonly note?: string;
}

/** A file that cannot be read may well be sound, and one too many harms none. */
export function isDamage({ kind }: Finding): boolean {
  return kind === 'changed' || kind === 'missing';
}

export function awaitsRepair(finding: Finding): boolean {
  return isDamage(finding) && !finding.repaired;
}

export function findingIn(
  store: string,
  record: { readonly id: string; readonly path: string } | undefined,
  found: Pick<Finding, 'storePath' | 'kind' | 'note'>,
): Finding {
  const isInBag = record !== undefined && found.storePath.startsWith(`${record.path}/`);
  const path = isInBag ? found.storePath.slice(record.path.length + 1) : found.storePath;
  return { store, packageId: record?.id, path, ...found, repaired: false };
}

/** A file that is damaged again is never written over the bytes that an earlier campaign set aside. */
export function placeForDamagedBytes(runId: string, storePath: string): string {
  return `${SET_ASIDE}/${runId}/${storePath}`;
}
