import { decode } from 'iconv-lite';
import { bytesOf, readLines, toByteString } from '../checksums/lines';
import type { Problem } from '../problem';
import { decodeText } from '../text/decode';
import { BAG_INFO } from './layout';

/** In the file's order. A label may come more than once. */
export type BagInfo = readonly (readonly [label: string, value: string])[];

export const OXUM = 'Payload-Oxum';

/** A value that is folded over several lines comes back on one. */
export function parseBagInfo(
  bytes: Uint8Array,
  file = BAG_INFO,
  codePage?: string,
): { info: BagInfo; problems: Problem[] } {
  const text = codePage === undefined ? decodeText(bytes).text : decode(Buffer.from(bytes), codePage);
  const info: [string, string][] = [];
  const format = { file, code: 'bag-info-unreadable', expected: '"Label: value", or be indented to continue a value' };
  const problems = readLines(toByteString(Buffer.from(text)), format, (encoded) => {
    const line = bytesOf(encoded).toString();
    const last = info.at(-1);
    const colon = line.indexOf(':');
    if (last && /^[ \t]/.test(line)) last[1] += (last[1] === '' ? '' : ' ') + line.trim();
    else if (colon > 0) info.push([line.slice(0, colon).trim(), line.slice(colon + 1).trim()]);
    else return false;
    return true;
  });
  return { info, problems };
}

export function isOxum([label]: BagInfo[number]): boolean {
  return label.toLowerCase() === OXUM.toLowerCase();
}
