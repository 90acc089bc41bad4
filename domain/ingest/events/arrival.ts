import type { SuppliedChecksums } from '../../checksums/verify';
import { type DeliveredPath, pathToText } from '../../naming/delivered-path';
import type { Happening } from '../../premis/occasion';
import type { ObjectEntry, StagedFile } from '../entries';
import { checkedAgainstSupplied, digestsCalculated, objectIdentified, renamed, type SuppliedCheck } from './object';

/** How each file fared against the delivery's checksum lists, and against the digests in its records. */
export function suppliedCheck(
  byLists: SuppliedChecksums,
  byRecords?: Pick<SuppliedChecksums, 'verified' | 'problems'>,
): (path: DeliveredPath) => SuppliedCheck {
  const doubted = new Set(byRecords?.problems.filter(({ holds }) => holds).map(({ path }) => path));
  return (path) => {
    if (byLists.mismatched.has(path) || doubted.has(path) || doubted.has(pathToText(path)))
      return { outcome: 'mismatch' };
    const by = [...(byLists.verified.get(path) ?? []), ...(byRecords?.verified.get(path) ?? [])];
    return by.length > 0 ? { outcome: 'verified', by } : { outcome: 'none supplied' };
  };
}

/** What has happened to a delivered object by the time that it has its place in the SIP. */
export function arrivalOf(file: StagedFile & ObjectEntry, check: SuppliedCheck): Happening[] {
  const { id, path } = file.placement;
  return [
    digestsCalculated(id, file, file.readAt),
    checkedAgainstSupplied(id, check),
    objectIdentified(id),
    renamed(id, file.path, path),
  ];
}
