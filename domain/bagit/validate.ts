import { FileIndex } from '../checksums/file-index';
import { type Findings, judge, type Verdict } from '../checksums/findings';
import { readWithinLimit } from '../checksums/lines';
import type { DeliveredBytes } from '../delivery/entry';
import { ALGORITHMS } from '../digests';
import type { DeliveredPath } from '../naming/delivered-path';
import { error, type Problem, warning } from '../problem';
import { type BagInfo, parseBagInfo } from './bag-info';
import { checkFetchList, checkOxum, unlistedFiles } from './completeness';
import { parseDeclaration } from './declaration';
import { BAG_INFO, DECLARATION, FETCH, isPayload, PACKAGE_INFO } from './layout';
import { manifestNamed } from './manifest';
import { type ManifestFindings, readManifest } from './read-manifest';

export interface Bag {
  /** Every file, from the bag's root. Those outside `data/` that no tag manifest lists are left alone. */
  readonly files: readonly { readonly path: DeliveredPath; readonly size: number }[];
  readonly bytes: DeliveredBytes;
}

/** Checks a bag of version 0.93 to 1.0, and reports all that is wrong with it. It is valid if no problem is an error. */
export async function validateBag(bag: Bag): Promise<Verdict & { info: BagInfo }> {
  const { findings, info } = await readBag(bag, { unlistedLitter: 'error' });
  return { info, ...(await judge(findings, bag.bytes)) };
}

/** All of validation but the comparison of digests, which an ingest does once for a bag and the lists inside it. */
export async function readBag(
  { files, bytes }: Bag,
  { unlistedLitter }: { unlistedLitter: Problem['severity'] },
): Promise<{ findings: Findings[]; info: BagInfo }> {
  const index = new FileIndex(files.map(({ path }) => path));
  const atRoot = new Map(files.filter(({ path }) => !path.includes('/')).map((file) => [file.path, file]));
  const problems: Problem[][] = [];

  async function contentOf(path: DeliveredPath): Promise<Uint8Array | undefined> {
    const file = atRoot.get(path);
    const read = file && (await readWithinLimit(file, bytes));
    if (read === undefined || 'content' in read) return read?.content;
    problems.push([read.refusal]);
    return undefined;
  }

  const declaration = parseDeclaration(await contentOf(DECLARATION));
  problems.push(declaration.problems);

  const manifests: ManifestFindings[] = [];
  for (const path of [...atRoot.keys()].sort()) {
    const { kind, algorithm } = manifestNamed(path) ?? {};
    if (kind && !algorithm) problems.push([unknownAlgorithm(path)]);
    if (!kind || !algorithm) continue;
    const content = await contentOf(path);
    if (content) manifests.push(readManifest({ path, kind, algorithm }, content, declaration, index));
  }

  const payload = {
    files: files.filter(({ path }) => isPayload(path)),
    manifests: manifests.filter(({ manifest }) => manifest.kind === 'payload'),
  };
  if (payload.manifests.length === 0) problems.push([noManifest()]);
  problems.push(unlistedFiles(payload, declaration.rules, unlistedLitter));

  const infoFile = atRoot.has(BAG_INFO) ? BAG_INFO : PACKAGE_INFO;
  const parsed = parseBagInfo((await contentOf(infoFile)) ?? new Uint8Array(), infoFile, declaration.codePage);
  problems.push(parsed.problems, checkOxum(payload, parsed.info, infoFile));

  const fetchList = await contentOf(FETCH);
  if (fetchList) problems.push(checkFetchList(fetchList, (spellings) => index.find(spellings) !== undefined));

  return { findings: [...manifests, { claims: [], missing: [], problems: problems.flat() }], info: parsed.info };
}

function unknownAlgorithm(path: DeliveredPath): Problem {
  return warning('bag-algorithm-unknown', `${path} was not checked: Legajo does not compute its algorithm.`, path);
}

function noManifest(): Problem {
  const message = `The bag has no manifest that can be checked. It needs manifest-ALGORITHM.txt for one of ${ALGORITHMS.join(', ')}.`;
  return error('bag-manifest-missing', message);
}
