import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { toolbox } from '../../../infra/toolbox/toolbox';
import { installJars } from '../../../infra/tools/install-jars';
import { scratchFolder } from '../../support/folders';
import { encoded, gif, jpeg, pdf, png, tiff, truncated, video, wave } from '../../support/media';
import { describeWith } from '../../support/requirements';
import {
  examined,
  examinerWith,
  garbled,
  NO_JAVA,
  propertiesOf,
  shellScript,
  toolNamesOf,
  verdictsOf,
  written,
} from './examining';

const NOISE = ['-f', 'lavfi', '-i', 'anoisesrc=duration=2:seed=1'];
const CARD = ['-f', 'lavfi', '-i', 'testsrc=size=160x120:duration=0.4'];
const FRAME = [...CARD, '-frames:v', '1'];
const LARGE = { width: 300, height: 300 };

const mapped = (files: Record<string, Buffer>, change: (bytes: Buffer) => unknown) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, change(bytes)]));

/** What a Python script in the toolbox writes to `out`. */
async function madeInPython(script: string) {
  const path = join(scratchFolder(), 'made');
  execFileSync((await toolbox('media')).python, ['-c', `import sys\nout = sys.argv[1]\n${script}`, path]);
  return readFileSync(path);
}

function epub(chapter: string | undefined) {
  const members = {
    mimetype: 'application/epub+zip',
    'META-INF/container.xml':
      '<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container"><rootfile full-path="b/book.opf"/></container>',
    'b/book.opf':
      '<package xmlns="http://www.idpf.org/2007/opf"><item href="a%201.xhtml" media-type="application/xhtml+xml"/></package>',
    'b/a 1.xhtml': chapter,
  };
  return madeInPython(`
import zipfile
with zipfile.ZipFile(out, "w") as book:
    for name, text in ${JSON.stringify(members)}.items(): book.writestr(name, text)`);
}

let sound: Record<string, Buffer>;
let garbledFiles: Record<string, Buffer>;

beforeAll(async () => {
  sound = {
    'plain.tif': await tiff(),
    'lzw.tif': await tiff({ ...LARGE, compression: 'lzw' }),
    'zip.tif': await tiff({ ...LARGE, compression: 'deflate' }),
    'big.tif': await tiff({ bigtiff: true }),
    'like zoomify.tif': await madeInPython(
      'import numpy, tifffile\ntifffile.imwrite(out, numpy.ones((40, 40), "uint8"), bigtiff=True)',
    ),
    'fax.tif': await sharp(await png(LARGE))
      .toColourspace('b-w')
      .tiff({ compression: 'ccittfax4', bitdepth: 1 })
      .toBuffer(),
    'pages.tif': await madeInPython(`
import numpy, tifffile
with tifffile.TiffWriter(out) as tiff:
    for _ in range(3): tiff.write(numpy.ones((40, 40), "uint16"), metadata=None)`),
    'a.jpg': await jpeg(LARGE),
    'a.png': await png(LARGE),
    'a.gif': await gif(LARGE),
    'a.bmp': await encoded('bmp', FRAME),
    'a.j2k': await encoded('j2k', [...FRAME, '-format', 'j2k']),
    'a.pdf': pdf({ pages: ['One', 'Two'] }),
    'second edition.pdf': pdf({ version: '2.0' }),
    'a.epub': await epub('<html/>'),
    'a.xml': Buffer.from('<?xml version="1.0"?><alto><String CONTENT="año"/><String CONTENT="mes"/></alto>'),
    'a.wav': wave(),
    'rf64.wav': await encoded('wav', [...NOISE, '-rf64', 'always', '-c:a', 'pcm_s24le']),
    'a.aiff': await encoded('aiff', NOISE),
    'a.flac': await encoded('flac', NOISE),
    'a.mp3': await encoded('mp3', NOISE),
    'a.ogg': await encoded('ogg', NOISE),
    'ffv1.mkv': await encoded('mkv', [
      ...CARD,
      '-c:v',
      'ffv1',
      '-level',
      '3',
      '-slicecrc',
      '1',
      '-pix_fmt',
      'yuv422p10le',
    ]),
    'a.mp4': await video('mp4'),
    'a.avi': await video('avi'),
    'a.mxf': await encoded('mxf', CARD),
  };
  const withRedundancy = ['lzw.tif', 'zip.tif', 'fax.tif', 'a.png', 'a.gif', 'a.flac', 'ffv1.mkv'];
  garbledFiles = Object.fromEntries(withRedundancy.map((name) => [name, garbled(sound[name])]));
});

function judgesFiles(examiner) {
  it('passes sound files', async () => {
    expect(verdictsOf(await examined(examiner, sound))).toEqual(mapped(sound, () => 'valid'));
  });

  it('finds every truncated file, though PRONOM no longer knows some of them', async () => {
    const found = await examined(examiner, mapped(sound, truncated));
    expect(verdictsOf(found)).toEqual(mapped(sound, () => 'not well-formed'));
    expect(found['a.jpg'].identification.outcome).toBe('unknown');
    expect(JSON.stringify(found)).not.toContain('Año 1901');
  });

  it('finds damage in the middle of compressed data', async () => {
    expect(verdictsOf(await examined(examiner, garbledFiles))).toEqual(mapped(garbledFiles, () => 'not well-formed'));
  });
}

describe('without Java', () => {
  const examiner = examinerWith(NO_JAVA);
  judgesFiles(examiner);

  it('goes by content, and says when the extension does not fit', async () => {
    const found = await examined(examiner, {
      'page.jpg': sound['plain.tif'],
      page: sound['plain.tif'],
      'PAGE.TIF': sound['plain.tif'],
    });
    const tiffFormat = { puid: 'fmt/353', name: 'Tagged Image File Format', mimeType: 'image/tiff' };
    expect(found['page.jpg'].identification).toMatchObject({ matches: [tiffFormat], extensionMismatch: true });
    expect(found['PAGE.TIF'].identification).toMatchObject({ extensionMismatch: false, byExtensionOnly: false });
    expect(found['PAGE.TIF'].identification.tool).toMatchObject({
      name: 'Siegfried',
      settings: expect.stringMatching(/V\d+/),
    });
    expect(Object.values(verdictsOf(found))).toEqual(['valid', 'valid', 'valid']);
  });

  it('tells a ruined image from a file that never was one', async () => {
    const found = await examined(examiner, {
      'zeroed.tif': Buffer.alloc(4096),
      'note.tif': 'The scan of this page is missing.',
      'empty.tif': '',
      'data.xyz123': Buffer.alloc(4096),
      'list.m3u': '#EXTM3U\nother.mp3\n',
    });
    expect(verdictsOf(found)).toEqual({
      'zeroed.tif': 'not well-formed',
      'note.tif': 'not performed',
      'empty.tif': 'not performed',
      'data.xyz123': 'not performed',
      'list.m3u': 'not performed',
    });
  });

  it('reads XML in any encoding, without the files that it refers to', async () => {
    const found = await examined(examiner, {
      'utf16.xml': Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?><a>año</a>', 'utf16le'),
      'japanese.xml': Buffer.from('<?xml version="1.0" encoding="Shift_JIS"?><a>\x88\x9f</a>', 'latin1'),
      'undeclared.xml': '<a/>',
      'dtd.xml': '<?xml version="1.0"?><!DOCTYPE a SYSTEM "absent.dtd"><a>&nbsp;</a>',
    });
    expect(new Set(Object.values(verdictsOf(found)))).toEqual(new Set(['valid']));
  });

  it('names what is wrong inside an EPUB', async () => {
    const found = await examined(examiner, { 'lacking.epub': await epub(undefined), 'open.epub': await epub('<p>') });
    expect(found['lacking.epub'].validation).toMatchObject({
      outcome: 'not valid',
      messages: ['b/a 1.xhtml is in the manifest but not in the book'],
    });
    expect(found['open.epub'].validation).toMatchObject({
      outcome: 'not valid',
      messages: [expect.stringMatching(/^b\/a 1.xhtml: /)],
    });
  });

  it('describes a scan: depth, resolution, profile, scanner and software', async () => {
    const found = await examined(examiner, {
      'scan.tif': await madeInPython(`
import numpy, tifffile
from PIL import ImageCms
profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
tags = [(271, "s", 0, "Scanner works"), (272, "s", 0, "A2\\x01flatbed"), (274, "H", 1, 6)]
with tifffile.TiffWriter(out, byteorder=">") as tiff:
    tiff.write(numpy.ones((20, 30, 4), "uint16"), photometric="rgb", extrasamples=[2], resolution=(400, 400.5),
               iccprofile=profile, software="Capture 3", datetime="2001:02:03 04:05:06", extratags=tags, metadata=None)
    tiff.write(numpy.ones((2, 3), "uint8"), subfiletype=1, metadata=None)`),
    });
    expect(propertiesOf(found['scan.tif'])).toEqual({
      medium: 'image',
      byteOrder: 'big endian',
      creatingApplication: { name: 'Capture 3', date: '2001-02-03T04:05:06' },
      device: { kind: 'scanner', maker: 'Scanner works', model: 'A2 flatbed' },
      pages: [
        {
          ...{ width: 30, height: 20, bitsPerSample: [16, 16, 16, 16], colourSpace: 'RGB', compression: 'none' },
          extraSamples: ['alpha'],
          iccProfile: { name: expect.stringContaining('sRGB'), version: expect.stringMatching(/^4\./) },
          resolution: { x: 400, y: 400.5, unit: 'inch' },
          orientation: 6,
        },
      ],
    });
  });

  it('gives the depth that is in the file, not the one that a library reads it at', async () => {
    const found = await examined(examiner, {
      'deep.png': await encoded('png', [...FRAME, '-pix_fmt', 'rgba64be']),
      'bitonal.png': await encoded('png', [...FRAME, '-pix_fmt', 'monob']),
      'palette.png': await sharp(sound['a.png']).png({ palette: true, colours: 4 }).toBuffer(),
      'a.jpg': sound['a.jpg'],
      'ffv1.mkv': sound['ffv1.mkv'],
      'rf64.wav': sound['rf64.wav'],
    });
    expect(mapped(found, propertiesOf)).toMatchObject({
      'deep.png': { pages: [{ bitsPerSample: [16, 16, 16, 16], extraSamples: ['alpha'] }] },
      'bitonal.png': { pages: [{ bitsPerSample: [1] }] },
      'palette.png': { pages: [{ bitsPerSample: [2], colourSpace: 'PaletteColor' }] },
      'a.jpg': { pages: [{ bitsPerSample: [8, 8, 8], resolution: { x: 300, y: 300, unit: 'inch' } }] },
      'ffv1.mkv': { container: 'Matroska', video: [{ codec: 'FFV1', bitDepth: 10, lossless: true }] },
      'rf64.wav': { container: 'Wave', sound: [{ codec: 'PCM', bitDepth: 24, samplingRate: 48_000 }] },
    });
  });

  it("reads a PDF's pages and creating application", async () => {
    const found = await examined(examiner, { 'a.pdf': sound['a.pdf'] });
    expect(propertiesOf(found['a.pdf'])).toEqual({
      medium: 'document',
      pageCount: 2,
      creatingApplication: { name: 'Test press', date: '2001-02-03T04:05:06+01:00' },
    });
  });

  it('neither passes nor condemns a file that cannot be opened', async () => {
    const names = ['plain.tif', 'a.jpg', 'a.pdf', 'a.xml', 'a.wav', 'a.j2k'];
    const files = written(Object.fromEntries(names.map((name) => [name, sound[name]])));
    rmSync(dirname(files[0].path), { recursive: true });
    const found = await examiner.examine(files);
    for (const { identification, validation } of found) {
      expect(identification).toMatchObject({ outcome: 'not performed', cause: 'tool failure' });
      expect(validation).toMatchObject({ outcome: 'not performed', cause: 'tool failure' });
    }
    expect(JSON.stringify(found)).not.toContain('Año 1901');
  });

  it('stops when cancelled, and serves the next batch', async () => {
    const cancellation = new AbortController();
    const cancelled = examiner.examine(written(sound), cancellation.signal);
    setTimeout(() => cancellation.abort(new Error('Cancelled')), 50);
    await expect(cancelled).rejects.toThrow('Cancelled');
    expect(verdictsOf(await examined(examiner, { 'a.wav': sound['a.wav'] }))).toEqual({ 'a.wav': 'valid' });
  });
});

describe('with an ffmpeg that misbehaves', () => {
  it('lets the fault touch one file, which does not pass', async () => {
    const ffmpeg = shellScript(`
      case "$*" in
        *crash.wav*) kill -SEGV $$ ;;
        *mute.wav*) exit 1 ;;
        *babble.wav*) printf '\\001\\000\\377 nonsense' >&2; exit 0 ;;
      esac
      exec '${(await toolbox('media')).program('ffmpeg')}' "$@"`);
    const files = { 'crash.wav': wave(), 'mute.wav': wave(), 'babble.wav': wave(), 'fine.wav': wave() };
    const found = await examined(examinerWith({ ...NO_JAVA, ffmpeg }), files);

    expect(mapped(found, ({ validation }) => validation)).toMatchObject({
      'crash.wav': { outcome: 'not performed', cause: 'tool failure', reason: 'tool crashed (SIGSEGV)' },
      'mute.wav': { outcome: 'not performed', cause: 'tool failure' },
      'babble.wav': { outcome: 'not well-formed', messages: [' \ufffd nonsense'] },
      'fine.wav': { outcome: 'valid' },
    });
  });

  it('reports an outage when the program is not there at all, and only once a file needs it', async () => {
    const examiner = examinerWith({ ...NO_JAVA, ffmpeg: '/nowhere/ffmpeg' });
    expect(verdictsOf(await examined(examiner, { 'a.xml': '<a/>' }))).toEqual({ 'a.xml': 'valid' });
    await expect(examined(examiner, { 'a.wav': wave() })).rejects.toMatchObject({ code: 'tool-unavailable' });
  });
});

describeWith(['java', 'mvn'], 'with Java', () => {
  const starts = join(scratchFolder(), 'starts');
  const examiner = examinerWith({ java: shellScript(`echo "$*" >> '${starts}'\nexec java "$@"`) });
  const startsOf = (host: string) => readFileSync(starts, 'utf8').match(new RegExp(` ${host}$`, 'gm'))?.length ?? 0;
  beforeAll(() => installJars(() => {}), 600_000);

  judgesFiles(examiner);

  it('has started JHOVE once for all those batches, and veraPDF not at all', () => {
    expect([startsOf('JhoveHost'), startsOf('VeraPdfHost')]).toEqual([1, 0]);
  });

  it('reports a broken rule that a decoder overlooks, as a lesser defect', async () => {
    const found = await examined(examiner, { 'bare.jpg': await sharp(sound['a.png']).jpeg().toBuffer() });
    expect(found['bare.jpg'].validation).toMatchObject({
      outcome: 'not valid',
      messages: [expect.stringContaining('JPEG-HUL-9')],
      tools: [{ name: 'sharp' }, { name: 'JHOVE', version: '1.32.1', settings: 'JPEG-hul 1.5.4' }],
    });
  });

  it('refutes a false claim of PDF/A', async () => {
    const claim =
      'xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"><pdfaid:part>1</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>';
    const { 'a.pdf': found } = await examined(examiner, { 'a.pdf': pdf({ pages: [claim] }) });
    expect(propertiesOf(found)).toMatchObject({ pdfA: '1b' });
    expect(toolNamesOf(found)).toEqual(['PDFium', 'JHOVE', 'veraPDF']);
    expect(found.validation).toMatchObject({
      outcome: 'not valid',
      messages: expect.arrayContaining([expect.stringContaining('PDF/A-1b, clause 6.3.4')]),
    });
  });

  it('does not pass a file on which JHOVE talks nonsense, and goes on with the next', async () => {
    const java = shellScript(`
      case "$*" in *JhoveHost) ;; *) exec java "$@" ;; esac
      if mkdir "$0.once" 2>/dev/null; then echo ready; read request; echo '<garbage>'; read rest; exit; fi
      exec java "$@"`);
    const found = await examined(examinerWith({ java }), { '1.tif': await tiff(), '2.tif': await tiff() });
    expect(found['1.tif'].validation).toMatchObject({ outcome: 'not performed', cause: 'tool failure' });
    expect(found['1.tif'].characterisation.outcome).toBe('extracted');
    expect(toolNamesOf(found['2.tif'])).toEqual(['tifffile', 'JHOVE']);
  });
});
