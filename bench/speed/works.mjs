// Makes the deliveries. No two files have the same bytes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { jpeg, tiff } from './fixtures.mjs';

/** An uncompressed RGB TIFF of this size takes 10 MB. */
export const LARGE_PAGE = { width: 1600, height: 2084, words: 400 };
export const SMALL_PAGE = { width: 200, height: 260, words: 40 };

const WORDS = 'el archivo guarda los legajos de la ciudad desde hace siglos y nadie ha perdido uno'.split(' ');
let seed = 0;

function write(folder, path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

function describe(folder) {
  const title = `<dc:title>${basename(folder)}</dc:title>`;
  write(folder, 'registro.xml', `<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">${title}</metadata>\n`);
  return folder;
}

function alto({ width, height, words }) {
  const strings = Array.from(
    { length: words },
    (_, at) => `<String CONTENT="${WORDS[at % WORDS.length]}" HPOS="${at}" VPOS="${seed}" WIDTH="60" HEIGHT="20"/>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout>
<Page ID="P1" PHYSICAL_IMG_NR="1" WIDTH="${width}" HEIGHT="${height}"><PrintSpace><TextBlock ID="B1"><TextLine>
${strings.join('')}</TextLine></TextBlock></PrintSpace></Page></Layout></alto>
`;
}

/** A TIFF, a JPEG of half its width and an ALTO file for each page. */
export async function book(folder, pages, { width, height, words }) {
  const master = await tiff({ width, height });
  for (let page = 1; page <= pages; page++) {
    // Among the pixels: one scan is made, and each page differs from it.
    master.writeUInt32BE(++seed, master.length >> 1);
    write(folder, `TIFF/page${page}.tif`, master);
    write(folder, `JPEG/page${page}.jpg`, await jpeg({ seed, width: width / 2, height: height / 2 }));
    write(folder, `ALTO/page${page}.xml`, alto({ width, height, words }));
  }
  return describe(folder);
}

/** Of 10 kB each, a thousand to a folder. */
export function textFiles(folder, count) {
  const text = `${WORDS.join(' ')}.\n`.repeat(200);
  for (let number = 0; number < count; number++) {
    const path = `masteres/caja${Math.floor(number / 1000)}/carta${number}.txt`;
    write(folder, path, `Carta ${++seed}\n${text}`.slice(0, 10_000));
  }
  return describe(folder);
}
