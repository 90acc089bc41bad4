import type { DeliveredBytes } from '../delivery/entry';
import { pathToText } from '../naming/delivered-path';
import { hold, type Problem, warning } from '../problem';
import type { SuppliedStructure } from '../records/work-metadata';
import { checkClaims, type Verified } from './claims';
import { describeMismatch } from './findings';

/**
 * A METS is often written before its files are last touched, so its `CHECKSUM` attributes yield to a verified list.
 * The answer's `verified` holds only what the METS itself confirms.
 */
export async function checkMetsChecksums(
  structure: SuppliedStructure,
  verifiedByLists: Verified,
  bytes: DeliveredBytes,
): Promise<{ problems: Problem[]; verified: Verified }> {
  const claims = structure.checksums
    .filter(({ path }) => path !== structure.path)
    .map(({ path, algorithm, digest }) => ({
      list: structure.path,
      algorithm,
      digests: [digest.trim().toLowerCase()],
      files: [path],
    }));
  const { verified, mismatches } = await checkClaims(claims, bytes);

  const problems = mismatches.flatMap((mismatch) =>
    mismatch.files.map((path) => {
      const fact = `${pathToText(path)} does not match its CHECKSUM: ${describeMismatch(mismatch)}.`;
      const witness = verifiedByLists.get(path)?.[0]?.list;
      return witness === undefined
        ? hold('mets-checksum-mismatch', `${fact} No checksum list covers it: ask the depositor which is right.`, path)
        : warning('mets-checksum-stale', `${fact} It matches ${pathToText(witness)}, so the METS is stale.`, path);
    }),
  );
  return { problems, verified };
}
