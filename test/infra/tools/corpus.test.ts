import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Examination, formatOf } from '../../../domain/formats/examination';
import { technicalMetadataXml } from '../../../domain/formats/technical-metadata';
import { toolbox } from '../../../infra/toolbox/toolbox';
import { installJars } from '../../../infra/tools/install-jars';
import { scratchFolder, writeTree } from '../../support/folders';
import { corpus, describeWith, schemas } from '../../support/requirements';
import { examinerWith, NO_JAVA, onDisc, propertiesOf, toolNamesOf } from './examining';

const TABLE = corpus('formats', 'expected.tsv');
const ROWS = (existsSync(TABLE) ? readFileSync(TABLE, 'utf8').trim().split('\n').slice(1) : []).map((line) => {
  const [path, , facts] = line.split('\t');
  return { path, facts };
});
const DESCRIBED = ROWS.filter(({ path }) => /^(audio|bmp|gif|jp2|jpeg|pdf|png|raw|tiff|video)\//.test(path));
const DAMAGED = ['jp2/balloon_trunc2.jp2', 'raw/CanonRaw.cr2'];

const WORDS = {
  ...{ 'min-is-black': 'BlackIsZero', 'min-is-white': 'WhiteIsZero', palette: 'PaletteColor' },
  ...{ 'CCITT G3': 'ccitt-g3', 'CCITT G4': 'ccitt-g4', 'old-style JPEG': 'old-jpeg' },
};

/** Each fact in the table, as a pattern, with what we found in the same words. */
const FACTS: [RegExp, (properties) => unknown][] = [
  [/(?:ImageSize|size)=(\d+x\d+)/, ({ pages: [page] }) => `${page.width}x${page.height}`],
  [/image: DPX (.*)/, ({ pages: [p] }) => `Width=${p.width} Height=${p.height} BitDepth=${p.bitsPerSample[0]}`],
  [/\bbits=([\d,]+)/, ({ pages: [page] }) => page.bitsPerSample],
  [/BitDepth=(\d+); Compression=None/, ({ pages: [page] }) => page.bitsPerSample.reduce((sum, bits) => sum + bits)],
  [/BitDepth=(\d+); ColorType/, ({ pages: [page] }) => page.bitsPerSample[0]],
  [/ColorType=([^;]+)/, ({ pages: [page] }) => page.colourSpace + (page.extraSamples ? ' with Alpha' : '')],
  [/BitsPerComponent=(\d+)/, ({ pages: [page] }) => page.bitsPerSample[0]],
  [/Components=(\d+)/, ({ pages: [page] }) => page.bitsPerSample.length],
  [/photometric=([^;]+)/, ({ pages: [page] }) => page.colourSpace],
  [/icc=(\w+)/, ({ pages: [page] }) => (page.iccProfile ? 'yes' : 'no')],
  [/byte order=(\w+)/, ({ byteOrder }) => ({ 'big endian': 'MM', 'little endian': 'II' })[byteOrder]],
  [/Model=([^;]+)/, ({ device }) => device.model],
  [/pages=(\d+)/, ({ pages, pageCount }) => pageCount ?? pages.length],
  [/Duration=([\d.]+)/, ({ seconds }) => seconds.toFixed(3)],
  [
    /audio: ([^;]+)/,
    ({ sound: [{ codec, channels, samplingRate, bitDepth }] }) =>
      `${codec} Channels=${channels} SamplingRate=${samplingRate}${bitDepth ? ` BitDepth=${bitDepth}` : ''}`,
  ],
  [
    /video: ([^;]+)/,
    ({ video: [{ codec, width, height, bitDepth }] }) =>
      `${codec} Width=${width} Height=${height}${bitDepth ? ` BitDepth=${bitDepth}` : ''}`,
  ],
  [/encrypted=(\w+)/, ({ inhibitors }) => (inhibitors ? 'yes' : 'no')],
  [
    /(declares PDF\/A-\w+|no PDF\/A declaration)/,
    ({ pdfA }) => (pdfA ? `declares PDF/A-${pdfA}` : 'no PDF/A declaration'),
  ],
];

async function examineCorpus(tools) {
  const found = await examinerWith(tools).examine(ROWS.map(({ path }) => onDisc(corpus('formats', path))));
  return new Map(ROWS.map(({ path }, at) => [path, found[at]]));
}

const pathsThatAre = (outcome: string, found: Map<string, Examination>) =>
  [...found].filter(([, { validation }]) => validation.outcome === outcome).map(([path]) => path);

describeWith(['corpus', 'schemas', 'xmllint'], 'the corpus of formats, without Java', () => {
  let found: Map<string, Examination>;
  beforeAll(async () => (found = await examineCorpus(NO_JAVA)));

  it("gives every file Siegfried's PUID", async () => {
    const oneByOne = 'import pygfried, sys\nfor path in sys.argv[1:]: print(pygfried.identify(path))';
    const paths = ROWS.map(({ path }) => corpus('formats', path));
    const printed = execFileSync((await toolbox('core')).python, ['-c', oneByOne, ...paths], { encoding: 'utf8' });

    const puids = [...found.values()].map(({ identification }) => formatOf(identification)?.puid ?? 'UNKNOWN');
    expect(puids).toEqual(printed.trim().split('\n'));
    expect(puids.filter((puid) => puid === 'UNKNOWN')).toHaveLength(2);
  });

  it('finds the damaged files, and no others', () => {
    expect(pathsThatAre('not well-formed', found)).toEqual(DAMAGED);
    expect(pathsThatAre('not valid', found)).toEqual([]);
  });

  it('validates every image, recording, PDF, XML file and EPUB that can be read', () => {
    expect(
      pathsThatAre('not performed', found).filter((path) => !/^(database|iso|office|subtitles)/.test(path)),
    ).toEqual(['pdf/simple-open-password.pdf', 'raw/RAW_KODAK_DC120.KDC']);
  });

  it.each(DESCRIBED)('describes $path as other tools do', ({ path, facts }) => {
    const properties = propertiesOf(found.get(path));
    const stated = FACTS.filter(([pattern]) => pattern.test(facts));
    expect(stated).not.toEqual([]);
    for (const [pattern, ours] of stated) {
      const [, theirs] = pattern.exec(facts);
      expect([pattern, String(ours(properties))]).toEqual([pattern, WORDS[theirs] ?? theirs]);
    }
  });

  it.each(ROWS.filter(({ path }) => path.startsWith('tiff/')))('names the compression of $path', ({ path, facts }) => {
    const names = /compression=([^;]+)/.exec(facts)[1].split(', ');
    const theirs = names.map((name) => name.replace(/ \(\d+\)/, '')).map((name) => WORDS[name] ?? name.toLowerCase());
    expect(new Set(propertiesOf(found.get(path)).pages.map((page) => page.compression))).toEqual(new Set(theirs));
  });

  it('says what a password blocks', () => {
    expect(propertiesOf(found.get('pdf/simple-open-password.pdf')).inhibitors).toEqual([
      { type: 'Password protection', target: 'All content' },
    ]);
    expect(propertiesOf(found.get('pdf/simple-password-nocopy.pdf')).inhibitors).toContainEqual({
      type: 'Password protection',
      target: 'Function: Copy',
    });
  });

  it.each([
    ['mix20.xsd', ['image'], 41],
    ['pbcore-2.1.xsd', ['audio', 'video'], 15],
  ])('writes technical metadata that %s accepts', (schema, media, count) => {
    const described = [...found.values()].map(propertiesOf).filter((properties) => media.includes(properties?.medium));
    const documents = described.map((properties, at) => [
      `${at}.xml`,
      technicalMetadataXml(properties, { id: 'object', size: 1000 }).markup,
    ]);
    const folder = writeTree(scratchFolder(), Object.fromEntries(documents));
    const paths = documents.map(([name]) => join(folder, name));
    const env = { ...process.env, XML_CATALOG_FILES: schemas('catalog.xml') };
    const run = spawnSync('xmllint', ['--noout', '--nonet', '--schema', schemas(schema), ...paths], { env });

    expect(String(run.stderr).trim().split('\n')).toEqual(paths.map((path) => `${path} validates`));
    expect(paths).toHaveLength(count);
  });
});

describeWith(['corpus', 'java', 'mvn'], 'the corpus of formats, with Java', () => {
  let found: Map<string, Examination>;
  beforeAll(async () => {
    await installJars(() => {});
    found = await examineCorpus({});
  }, 600_000);

  it('finds the damaged files, and no others', () => {
    expect(pathsThatAre('not well-formed', found)).toEqual(DAMAGED);
    expect(pathsThatAre('not valid', found)).toEqual(['tiff/old-style-jpeg-compression.tif']);
  });

  it.each([
    ['tiff/hopper_lzw.tif', ['tifffile', 'JHOVE']],
    ['tiff/g4-multi.tiff', ['tifffile', 'sharp', 'JHOVE']],
    ['tiff/hopper_bigtiff.tif', ['tifffile']],
    ['jpeg/hopper_gray.jpg', ['sharp', 'JHOVE']],
    ['gif/hopper.gif', ['sharp', 'JHOVE']],
    ['jp2/balloon.jp2', ['jpylyzer', 'imagecodecs']],
    ['audio/valid_2_bwf.wav', ['ffmpeg', 'JHOVE']],
    ['audio/valid_1.3.aiff', ['ffmpeg', 'JHOVE']],
    ['pdf/valid_1.4.pdf', ['PDFium', 'JHOVE']],
    ['pdf/valid_A-1a.pdf', ['PDFium', 'JHOVE', 'veraPDF']],
    ['pdf/valid_A-2b.pdf', ['PDFium', 'JHOVE', 'veraPDF']],
  ])('validates %s with %j', (path, tools) => expect(toolNamesOf(found.get(path))).toEqual(tools));
});
