import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { toolbox } from '../../infra/toolbox/toolbox';
import { installJars } from '../../infra/tools/install-jars';
import { startClamd } from '../support/clamd';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { metsFileOf, schemaComplaints } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { corpus, describeWith } from '../support/requirements';

const TABLE = corpus('formats', 'expected.tsv');
const ROWS = (existsSync(TABLE) ? readFileSync(TABLE, 'utf8').trim().split('\n').slice(1) : []).map((line) => {
  const [path, format, facts] = line.split('\t');
  return { path, format, facts };
});
const DAMAGED = ['jp2/balloon_trunc2.jp2', 'raw/CanonRaw.cr2'];
const SOUND = ROWS.filter(({ path }) => !DAMAGED.includes(path));
const SCAN_LIMIT = 256 * 1024;

/** The library's plan as the manual words it, over a file's row in the table. The first that matches decides. */
const DECISIONS: [RegExp, string][] = [
  [/old-style JPEG| MDB | KDC /, 'manual-conversion'],
  [/TIFF compression=(deflate|JPEG|PackBits)|photometric=palette|^(bmp|gif|jp2|jpeg|png)\//, '.tif'],
  [/header version=1\.[0-3]/, '.pdf'],
  [/^audio\/\S+ (AIFF|MP3|FLAC) /, '.wav'],
  [/video: (?!ProRes|FFV1)/, '.mkv'],
  [/^office\/|^subtitles\/| MP4 audio | DPX /, 'outside-the-plan'],
  [/./, 'keep'],
];

const WORDS = {
  ...{ 'min-is-black': 'BlackIsZero', 'min-is-white': 'WhiteIsZero', palette: 'PaletteColor', none: 'Uncompressed' },
  ...{ 'CCITT G3': 'CCITT Group 3', 'CCITT G4': 'CCITT Group 4', 'old-style JPEG': 'JPEG (old style)' },
  ...{ deflate: 'Deflate', MM: 'big endian', II: 'little endian' },
};

const valuesIn = (xml: string, name: string) =>
  [...xml.matchAll(new RegExp(`<\\w+:${name}(?: [^>]*)?>([^<]*)<`, 'g'))].map(([, value]) => value);

function trackIn(xml: string, type: string) {
  const track = xml.split('<pbcore:instantiationEssenceTrack>').find((part) => part.includes(`>${type}<`)) ?? '';
  const [codec, depth] = ['Encoding', 'BitDepth'].map((name) => valuesIn(track, `essenceTrack${name}`)[0]);
  const [width, height] = valuesIn(track, 'essenceTrackFrameSize')[0]?.split('x') ?? [];
  const measures = width
    ? `Width=${width} Height=${height}`
    : `Channels=${/"Channels">(\d+)/.exec(track)?.[1]} SamplingRate=${valuesIn(track, 'essenceTrackSamplingRate')}`;
  return `${codec} ${measures}${depth ? ` BitDepth=${depth}` : ''}`;
}

/** Each fact in the table, as a pattern, with what a PREMIS object says in the same words. */
const FACTS: [RegExp, (xml: string) => unknown][] = [
  [/(?:ImageSize|size)=(\d+x\d+)/, (xml) => `${valuesIn(xml, 'imageWidth')}x${valuesIn(xml, 'imageHeight')}`],
  [/DPX Width=(\d+)/, (xml) => valuesIn(xml, 'imageWidth')],
  [/\bbits=([\d,]+)/, (xml) => valuesIn(xml, 'bitsPerSampleValue')],
  [/(?:BitsPerComponent=|BitDepth=(?=\d+; ColorType))(\d+)/, (xml) => valuesIn(xml, 'bitsPerSampleValue')[0]],
  [/Components=(\d+)/, (xml) => valuesIn(xml, 'samplesPerPixel')],
  [/compression=([^(]+) \(\d+\);/, (xml) => valuesIn(xml, 'compressionScheme')],
  [/photometric=([^;]+)/, (xml) => valuesIn(xml, 'colorSpace')],
  [/byte order=(\w+)/, (xml) => valuesIn(xml, 'byteOrder')],
  [/icc=(\w+)/, (xml) => (xml.includes('<mix:IccProfile>') ? 'yes' : 'no')],
  [/Model=([^;]+)/, (xml) => valuesIn(xml, '(?:digitalCamera|scanner)ModelName')],
  [/Duration=([\d.]+)/, (xml) => valuesIn(xml, 'instantiationDuration')[0].replace('00:00:0', '')],
  [/audio: ([^;]+)/, (xml) => trackIn(xml, 'Audio')],
  [/video: ([^;]+)/, (xml) => trackIn(xml, 'Video')],
  [/encrypted=(\w+)/, (xml) => (xml.includes('<premis:inhibitors>') ? 'yes' : 'no')],
];

/** A work for each folder of the corpus, and one for each damaged file. */
const workOf = (path: string) => (DAMAGED.includes(path) ? `damaged-${dirname(path)}` : dirname(path));

describeWith(
  ['corpus', 'schemas', 'xmllint', 'java', 'mvn', 'gs', 'clamd'],
  'the corpus of formats, as masters',
  () => {
    let archive: TestArchive;
    let clamd: Awaited<ReturnType<typeof startClamd>>;
    let works;
    let metsFiles: string[];
    let objects: string[];
    let puids: string[];

    const objectOf = (path: string) =>
      objects.find((xml) => valuesIn(xml, 'originalName')[0] === `${workOf(path)}/masteres/${basename(path)}`) ?? '';
    const problemsOf = (path: string) =>
      works[workOf(path)].problems.filter((each) => each.path === `masteres/${basename(path)}`);

    beforeAll(async () => {
      await installJars(() => {});
      clamd = await startClamd({ MaxFileSize: String(SCAN_LIMIT) });
      archive = await newArchive({ java: true, env: { LEGAJO_CLAMD_SOCKET: clamd.socket } });
      const parent = scratchFolder();
      for (const { path } of ROWS)
        delivery(workOf(path), { [`masteres/${basename(path)}`]: readFileSync(corpus('formats', path)) }, parent);

      const { packages } = await archive.json('ingest', parent, '--each');
      works = Object.fromEntries(packages.map((work) => [basename(work.source), work]));
      metsFiles = packages.flatMap(({ path }) => (path ? metsFileOf(archive.inStore('primary', path)) : []));
      objects = metsFiles.flatMap((file) => readFileSync(file, 'utf8').match(/<premis:object .*?<\/premis:object>/gs));

      const oneByOne = 'import pygfried, sys\nfor path in sys.argv[1:]: print(pygfried.identify(path))';
      const args = ['-c', oneByOne, ...SOUND.map(({ path }) => corpus('formats', path))];
      puids = execFileSync((await toolbox('core')).python, args, { encoding: 'utf8' })
        .trim()
        .split('\n')
        .map((puid) => puid.toLowerCase());
    }, 900_000);

    afterAll(() => clamd?.stop());

    it('holds the damaged files, and stores all the others', () => {
      const unstored = Object.keys(works).filter((name) => works[name].status !== 'stored');
      const errorsOf = (name) => works[name].problems.filter(({ severity }) => severity === 'error');
      expect(unstored.map((name) => [name, works[name].status, errorsOf(name)])).toMatchObject(
        DAMAGED.map((path) => [workOf(path), 'held', [{ code: 'not-well-formed' }]]),
      );
    });

    it('writes METS that xmllint finds valid', async () => {
      expect(metsFiles).not.toEqual([]);
      expect(await schemaComplaints(...metsFiles)).toEqual([]);
    });

    it('gives each file Siegfried’s PUID', () => {
      expect(SOUND.map(({ path }) => valuesIn(objectOf(path), 'formatRegistryKey')[0] ?? 'unknown')).toEqual(puids);
    });

    it('does with each file what the plan says', async () => {
      const converted = await archive.sql(
        `SELECT source."originalName" AS name, result.path FROM "Event" e
       JOIN "File" source ON source."objectId" = e."objectId" AND source.path LIKE 'data/objetos/originales/%'
       JOIN "File" result ON result."objectId" = e."resultId" AND result.path LIKE 'data/objetos/masteres/%'
       WHERE e.type = 'normalization'`,
      );
      const fateOf = (path: string) => {
        const result = converted.find(({ name }) => name === `${workOf(path)}/masteres/${basename(path)}`);
        const flag = problemsOf(path).find(({ code }) => /conver|plan/.test(code))?.code;
        return result ? extname(result.path) : (flag ?? 'keep');
      };
      const wanted = (row: string) => DECISIONS.find(([pattern]) => pattern.test(row))?.[1];
      expect(SOUND.map(({ path }) => `${path}: ${fateOf(path)}`)).toEqual(
        SOUND.map(({ path, format, facts }) => `${path}: ${wanted(`${path} ${format} ${facts}`)}`),
      );
    });

    it('describes each image, recording and PDF as other tools do', () => {
      const described = SOUND.filter(({ path }) => /^(audio|bmp|gif|jp2|jpeg|pdf|png|raw|tiff|video)\//.test(path));
      for (const { path, facts } of described) {
        const stated = FACTS.filter(([pattern]) => pattern.test(facts));
        const theirs = stated.map(([pattern]) => pattern.exec(facts)[1]).map((value) => WORDS[value] ?? value);
        expect(theirs).not.toEqual([]);
        expect([path, ...stated.map(([, ours]) => String(ours(objectOf(path))))]).toEqual([path, ...theirs]);
      }
    });

    it('stores a file over the scanner’s limit with a warning, where no scan is required', () => {
      const large = SOUND.filter(({ path }) => readFileSync(corpus('formats', path)).length > SCAN_LIMIT);
      expect(large).not.toEqual([]);
      const isWarned = ({ path }) =>
        problemsOf(path).some(({ message }) => message.startsWith('Not checked for viruses'));
      expect(SOUND.filter(isWarned)).toEqual(large);
    });

    it('lists every format in the registry, with its count, its medium and the plan’s decision', async () => {
      const { formats } = await archive.succeed('formats', 'list');
      const held = objects
        .filter((xml) => xml.includes('<premis:fixity>'))
        .map((xml) => valuesIn(xml, 'formatRegistryKey')[0] ?? 'unknown');
      expect(formats.flatMap(({ puid, files }) => Array(files).fill(puid)).sort()).toEqual(held.sort());

      const rowOf = (path: string) =>
        formats.find(({ puid }) => puid === puids[SOUND.findIndex((row) => row.path === path)]);
      expect(rowOf('tiff/hopper_lzw.tif')).toMatchObject({ medium: 'image', action: 'keep', risk: 'low' });
      expect(rowOf('audio/valid_1.mp3')).toMatchObject({ medium: 'audio', masters: 0, target: 'wav', tools: 'ffmpeg' });
      expect(rowOf('video/valid__mpeg2_mp3.avi')).toMatchObject({ medium: 'video', masters: 0 });
      expect(rowOf('video/valid__h264_aac.mp4')).toMatchObject({ medium: 'video', target: 'ffv1' });
      expect(rowOf('video/valid_4_ffv1_flac.mkv')).toMatchObject({ medium: 'video', action: 'keep', risk: 'low' });
      expect(rowOf('database/acc97.mdb')).toMatchObject({ action: 'manual', risk: 'high', masters: 1 });
      expect(rowOf('office/lorem-ipsum.doc')).toMatchObject({ action: 'outside the plan', risk: 'unknown' });
      expect(rowOf('gif/hopper.gif')).toMatchObject({ version: '89a', extensions: 'gif', related: 'fmt/3' });
    });
  },
);
