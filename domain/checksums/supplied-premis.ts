import type { DeliveredBytes } from '../delivery/entry';
import type { Algorithm } from '../digests';
import { pathToText } from '../naming/delivered-path';
import type { StatedDigest } from '../premis/supplied/fixity';
import { hold, type Problem, warning } from '../problem';
import type { RecordsOfFiles } from '../records/attribute';
import type { SuppliedStructure } from '../records/work-metadata';
import { algorithmCalled, algorithmOfDigest } from './algorithm';
import { checkClaims, type Claim, type Verified } from './claims';
import { describeMismatch } from './findings';
import { checkMetsChecksums } from './supplied-mets';

interface Checked {
  readonly problems: Problem[];
  readonly verified: Verified;
}

/** The digests that a work's records state: in the `CHECKSUM` attributes of its METS, and in its PREMIS objects. */
export async function checkDigestsOfRecords(
  { structure, ofFiles }: { structure?: SuppliedStructure; ofFiles?: RecordsOfFiles },
  verifiedByLists: Verified,
  bytes: DeliveredBytes,
): Promise<Checked> {
  const ofMets = structure && (await checkMetsChecksums(structure, verifiedByLists, bytes));
  const ofPremis = await checkPremisDigests(ofFiles?.provenance ?? [], verifiedByLists, bytes);
  const verified = new Map(ofMets?.verified);
  for (const [path, witnesses] of ofPremis.verified) {
    const known = verified.get(path) ?? [];
    const isNew = ({ algorithm, list }: (typeof known)[number]): boolean =>
      !known.some((other) => other.algorithm === algorithm && other.list === list);
    verified.set(path, [...known, ...witnesses.filter(isNew)]);
  }
  return { problems: [...(ofMets?.problems ?? []), ...ofPremis.problems], verified };
}

/** PREMIS may describe an earlier state of a file, so it yields to a verified list, as a METS does. */
async function checkPremisDigests(
  records: RecordsOfFiles['provenance'],
  verifiedByLists: Verified,
  bytes: DeliveredBytes,
): Promise<Checked> {
  const claims: Claim[] = [];
  const problems: Problem[] = [];
  for (const { files, fixity } of records) {
    if (!fixity) continue;
    for (const stated of fixity.digests) {
      const read = readDigest(stated);
      if (read) claims.push({ list: fixity.statedIn, algorithm: read.algorithm, digests: [read.hex], files });
      else {
        const message = `Some of its digests are kept, but not verified: they are not MD5, SHA-1 or SHA-2, in hexadecimal or Base64.`;
        problems.push(warning('premis-digest-unverified', message, pathToText(fixity.statedIn)));
      }
    }
  }

  const { verified, mismatches } = await checkClaims(claims, bytes);
  for (const mismatch of mismatches) {
    for (const path of mismatch.files) {
      const fact = `${pathToText(path)} does not match its PREMIS: ${describeMismatch(mismatch)}.`;
      const witness = verifiedByLists.get(path)?.[0]?.list;
      problems.push(
        witness === undefined
          ? hold(
              'premis-digest-mismatch',
              `${fact} No checksum list covers it: ask the depositor which is right.`,
              path,
            )
          : warning('premis-digest-stale', `${fact} It matches ${pathToText(witness)}, so the PREMIS is stale.`, path),
      );
    }
  }
  return { problems, verified };
}

/** The algorithm may be named by its address in the Library of Congress's vocabulary. */
function readDigest(stated: StatedDigest): { algorithm: Algorithm; hex: string } | undefined {
  const algorithm = algorithmCalled(stated.algorithm.slice(stated.algorithm.lastIndexOf('/') + 1));
  const digest = stated.digest.replace(/\s/g, '');
  const hex = /^[\da-f]+$/i.test(digest) ? digest.toLowerCase() : Buffer.from(digest, 'base64').toString('hex');
  return algorithm && algorithmOfDigest(hex) === algorithm ? { algorithm, hex } : undefined;
}
