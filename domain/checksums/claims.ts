import type { DeliveredBytes } from '../delivery/entry';
import type { Algorithm, Digests } from '../digests';
import type { DeliveredPath } from '../naming/delivered-path';
import { addTo } from './file-index';

/**
 * What a list says: that each of these digests is that of one of these files. Nearly always there is one of each; a
 * sidecar that names no file can only say that its digests are among the files beside it.
 */
export interface Claim {
  readonly list: DeliveredPath;
  readonly algorithm: Algorithm;
  readonly digests: readonly string[];
  readonly files: readonly DeliveredPath[];
}

/** For each file that matched, what it was checked against. */
export type Verified = ReadonlyMap<DeliveredPath, readonly { algorithm: Algorithm; list: DeliveredPath }[]>;

/** A claim cut down to the digests that no file has, and the files that no digest fits. */
export interface Mismatch extends Claim {
  /** The digest that each of those files really has. */
  readonly found: readonly string[];
}

/** Asks once for every digest needed, so that no file is read twice. */
export async function checkClaims(
  claims: readonly Claim[],
  bytes: DeliveredBytes,
): Promise<{ verified: Verified; mismatches: Mismatch[] }> {
  const known = await digestsFor(claims, bytes);
  const verified = new Map<DeliveredPath, { algorithm: Algorithm; list: DeliveredPath }[]>();
  const mismatches: Mismatch[] = [];

  for (const claim of claims) {
    const { list, algorithm } = claim;
    const digestOf = (path: DeliveredPath): string => known.get(path)?.[algorithm] ?? '';
    // Counted, so that a sound file cannot answer for its damaged twin too.
    const owed = new Map<string, number>();
    for (const digest of claim.digests) owed.set(digest, (owed.get(digest) ?? 0) + 1);

    const files: DeliveredPath[] = [];
    for (const path of claim.files) {
      const count = owed.get(digestOf(path));
      if (count === undefined) {
        files.push(path);
        continue;
      }
      owed.set(digestOf(path), count - 1);
      const last = verified.get(path)?.at(-1);
      if (last?.list !== list || last.algorithm !== algorithm) addTo(verified, path, { algorithm, list });
    }

    const digests = [...owed].flatMap(([digest, count]) => Array<string>(Math.max(count, 0)).fill(digest));
    if (digests.length > 0) mismatches.push({ list, algorithm, digests, files, found: files.map(digestOf) });
  }
  return { verified, mismatches };
}

async function digestsFor(
  claims: readonly Claim[],
  bytes: DeliveredBytes,
): Promise<Map<DeliveredPath, Digests | undefined>> {
  const needed = new Map<DeliveredPath, Algorithm[]>();
  for (const { files, algorithm } of claims) {
    for (const path of files) if (!needed.get(path)?.includes(algorithm)) addTo(needed, path, algorithm);
  }
  const wanted = [...needed].map(([path, algorithms]) => ({ path, algorithms }));
  const answers = wanted.length === 0 ? [] : await bytes.digests(wanted);
  return new Map(wanted.map(({ path }, index) => [path, answers[index]]));
}
