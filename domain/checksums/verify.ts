import { isBag, isPayload, PAYLOAD_FOLDER } from '../bagit/layout';
import { manifestNamed } from '../bagit/manifest';
import { readBag } from '../bagit/validate';
import type { DeliveredBytes, DeliveredFile } from '../delivery/entry';
import { isLitter } from '../delivery/litter';
import { type DeliveredPath, pathFromText } from '../naming/delivered-path';
import { FileIndex } from './file-index';
import { type Findings, judge, type Verdict } from './findings';
import { readWithinLimit } from './lines';
import { Neighbours } from './neighbours';
import { readList } from './read-list';

export interface ChecksummedDelivery {
  readonly workName: DeliveredPath;
  readonly files: readonly DeliveredFile[];
  /** The files for which `isChecksumList` holds. */
  readonly lists: readonly DeliveredPath[];
  readonly bytes: DeliveredBytes;
}

export interface SuppliedChecksums extends Verdict {
  /** Set if the delivery is a bag, valid or not. Its tag files are all that lies outside `data/`, litter aside. */
  readonly bag: { readonly tagFiles: readonly DeliveredPath[] } | undefined;
}

/** Checks a delivery against the bag, the lists and the sidecars that came with it. */
export async function verifySuppliedChecksums(delivery: ChecksummedDelivery): Promise<SuppliedChecksums> {
  const { workName, files, bytes } = delivery;
  const paths = files.map(({ path }) => path);
  const lists = new Set(delivery.lists);
  const bagged = isBag(paths);
  const where = {
    workName,
    index: new FileIndex(paths),
    neighbours: new Neighbours(paths, lists),
    roots: bagged ? [pathFromText(''), PAYLOAD_FOLDER] : [pathFromText('')],
  };

  // Cleaning leaves litter out, so litter that a desktop dropped into a bag on the way is no reason to reject it.
  const findings: Findings[] = bagged ? (await readBag(delivery, { unlistedLitter: 'warning' })).findings : [];
  for (const file of files) {
    if (!lists.has(file.path) || isLitter(file.path) || (bagged && manifestNamed(file.path))) continue;
    const read = await readWithinLimit(file, bytes);
    if ('refusal' in read) findings.push({ claims: [], missing: [], problems: [read.refusal] });
    else findings.push(...readList(file.path, read.content, where));
  }

  const bag = bagged ? { tagFiles: paths.filter((path) => !isPayload(path) && !isLitter(path)) } : undefined;
  return { bag, ...(await judge(findings, bytes)) };
}
