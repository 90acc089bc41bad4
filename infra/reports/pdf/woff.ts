import { inflateSync } from 'node:zlib';

const WOFF = { header: 44, entry: 20 } as const;
const SFNT = { header: 12, entry: 16 } as const;

/**
 * The TrueType font inside a WOFF file. pdfkit reads WOFF itself, but inflates the whole table of outlines again for
 * each glyph, which takes seconds for a line of Chinese.
 */
export function unwrapWoff(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(12);
  const directory = Buffer.alloc(SFNT.header + count * SFNT.entry);
  woff.copy(directory, 0, 4, 8);
  directory.writeUInt16BE(count, 4);

  const tables: Buffer[] = [];
  let offset = directory.length;
  for (let index = 0; index < count; index++) {
    const [from, to] = [WOFF.header + index * WOFF.entry, SFNT.header + index * SFNT.entry];
    const [start, packed, length] = [
      woff.readUInt32BE(from + 4),
      woff.readUInt32BE(from + 8),
      woff.readUInt32BE(from + 12),
    ];
    const stored = woff.subarray(start, start + packed);
    tables.push(packed < length ? inflateSync(stored) : stored);
    woff.copy(directory, to, from, from + 4);
    directory.writeUInt32BE(offset, to + 8);
    directory.writeUInt32BE(length, to + 12);
    offset += length;
  }
  return Buffer.concat([directory, ...tables]);
}
