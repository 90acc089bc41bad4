import { sizeOf } from '../batches';
import { decodings } from '../checksums/file-index';
import { codePagesOf, quote, readLines, toByteString } from '../checksums/lines';
import { isLitter } from '../delivery/litter';
import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { error, type Problem, warning } from '../problem';
import { type BagInfo, isOxum } from './bag-info';
import type { Declaration } from './declaration';
import { FETCH, isPayload } from './layout';
import { decodePercents, leavesBag, outsideBag, withoutLeadingDot } from './manifest';
import type { ManifestFindings } from './read-manifest';

/** A bag's payload, beside what its payload manifests say of it. */
export interface Payload {
  readonly files: readonly { readonly path: DeliveredPath; readonly size: number }[];
  readonly manifests: readonly ManifestFindings[];
}

/** Version 1.0 wants every file in every manifest; the drafts, in at least one. */
export function unlistedFiles(
  { files, manifests }: Payload,
  rules: Declaration['rules'],
  litterSeverity: Problem['severity'],
): Problem[] {
  return files.flatMap(({ path }) => {
    const lacking = manifests.filter(({ covered }) => !covered.has(path)).map(({ manifest }) => manifest.path);
    if (lacking.length === 0 || (rules === 'draft' && lacking.length < manifests.length)) return [];
    const fact = `${pathToText(path)} is in the bag, but not in ${lacking.join(' or ')}.`;
    return isLitter(path)
      ? { ...error('bag-litter-unlisted', `${fact} It is system litter, and can go.`, path), severity: litterSeverity }
      : error('bag-file-unlisted', `${fact} Take it out, or make the bag again.`, path);
  });
}

/** Litter that has come or gone since the bag was made is reported by name, and does not make the Oxum an error. */
export function checkOxum({ files, manifests }: Payload, info: BagInfo, infoFile: DeliveredPath): Problem[] {
  const strays = files.filter(({ path }) => isLitter(path) && !manifests.some(({ covered }) => covered.has(path)));
  const lost = new Set(manifests.flatMap(({ missing }) => missing.map(({ path }) => path)).filter((p) => isLitter(p)));
  const all = { bytes: sizeOf(files), count: files.length };
  const listed = { bytes: all.bytes - sizeOf(strays), count: all.count - strays.length };

  return [...new Set(info.filter(isOxum).map(([, value]) => value))].flatMap((oxum) => {
    const [bytes = NaN, count = NaN] = /^\d+\.\d+$/.test(oxum) ? oxum.split('.').map(Number) : [];
    if ([all, listed].some((payload) => payload.bytes === bytes && payload.count === count)) return [];

    const stated = `Payload-Oxum in ${infoFile} is ${quote(Buffer.from(oxum).toString('latin1'))}`;
    const fact = `${stated}, but data/ has ${all.bytes} bytes in ${all.count} files.`;
    return lost.size > 0 && count === listed.count + lost.size && bytes >= listed.bytes
      ? warning('bag-oxum-mismatch', `${fact} Missing system litter accounts for it.`, infoFile)
      : error('bag-oxum-mismatch', `${fact} If no file is damaged, missing or extra, make the bag again.`, infoFile);
  });
}

/** Nothing is ever fetched: a bag with holes is valid once its owner has filled them. */
export function checkFetchList(content: Uint8Array, isPresent: (spellings: DeliveredPath[]) => boolean): Problem[] {
  const codePages = codePagesOf(content);
  const holes: Problem[] = [];
  const format = { file: FETCH, code: 'bag-fetch-unreadable', expected: 'a URL, a length or "-", and a path in data/' };
  const unreadable = readLines(toByteString(content), format, (line) => {
    const name = withoutLeadingDot(/^[^ \t]+[ \t]+(?:\d+|-)[ \t]+(.+)$/.exec(line)?.[1] ?? '');
    if (leavesBag(name)) holes.push(outsideBag(name, FETCH));
    else if (!isPayload(name)) return false;
    else if (!isPresent([decodePercents(name), name].flatMap((each) => decodings(each, codePages)))) {
      const message = `fetch.txt says that ${quote(name)} is to be downloaded. Legajo fetches nothing: complete the bag first.`;
      holes.push(error('bag-not-fetched', message, FETCH));
    }
    return true;
  });
  return [...unreadable, ...holes];
}
