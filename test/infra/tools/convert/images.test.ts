import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import exifr from 'exifr';
import sharp, { type Sharp } from 'sharp';
import { toolbox } from '../../../../infra/toolbox/toolbox';
import { RECIPES } from '../../../../infra/tools/convert/recipes';
import { png } from '../../../support/media';
import { compared, converted, converter, failure, ffmpeg, folder, orderFor, saved } from './workbench';

const image = (name: string) => join(folder, name);
const samplesOf = (name: string) => readFileSync(image(`${name}.raw`));
const tagsOf = (path: string) => exifr.parse(readFileSync(path), { translateValues: false });

/** ffmpeg neither writes the TIFF nor takes part in its comparison. */
const decoded = (path: string, format: string) =>
  ffmpeg('-f', 'tiff_pipe', '-i', path, '-pix_fmt', format, '-f', 'rawvideo', '-');

let profile: Buffer;

beforeAll(async () => {
  const tagged = await sharp(await png())
    .withIccProfile('p3')
    .toBuffer();
  profile = (await sharp(tagged).metadata()).icc as Buffer;
  saved('profile.icc', profile);
  execFileSync((await toolbox('media')).python, [join(__dirname, 'make_images.py'), folder]);
});

afterEach(() => jest.restoreAllMocks());

describe('an image converted to TIFF', () => {
  it.each([
    ['rgb16.png', 'rgb48be'],
    ['grey.png', 'gray'],
    ['grey16.png', 'gray16be'],
    ['bitonal.png', 'gray'],
    ['ya.png', 'ya8'],
    ['rgba.png', 'rgba'],
    ['rgba16.png', 'rgba64be'],
    ['icc.png', 'rgb24'],
    ['palette.png', 'rgb24'],
    ['palette.gif', 'rgb24'],
    ['palette.bmp', 'rgb24'],
    ['palette.tif', 'rgb24'],
    ['palette16.tif', 'rgb48be'],
    ['planes.tif', 'ya8'],
    ['rgb.bmp', 'rgb24'],
    ['rgba.bmp', 'rgba'],
    ['rgb16.jp2', 'rgb48be'],
    ['icc.jp2', 'rgb24'],
  ])('holds the very samples that %s was made from', async (name, format) => {
    const { result, tool, comparedWith } = await converted(image(name), 'tiff');
    expect((await decoded(result, format)).equals(samplesOf(name))).toBe(true);
    expect(await tagsOf(result)).toMatchObject({ Compression: 1 });
    expect(comparedWith.map(({ name }) => name)).not.toContain(tool.name);
  });

  it('keeps the inks of CMYK', async () => {
    const { result } = await converted(image('cmyk.tif'), 'tiff');
    expect(await tagsOf(result)).toMatchObject({ PhotometricInterpretation: 5, SamplesPerPixel: 4, Compression: 1 });
    expect(readFileSync(result).includes(samplesOf('cmyk.tif'))).toBe(true);
  });

  it('keeps one bit to a pixel', async () => {
    const { result } = await converted(image('bitonal.png'), 'tiff');
    expect((await sharp(result).metadata()).bitsPerSample).toBe(1);
  });

  it('keeps each page with its own size and depth', async () => {
    const { result, kept } = await converted(image('pages.tif'), 'tiff');
    const places = [samplesOf('page0'), samplesOf('page1').swap16(), samplesOf('page2')].map((page) =>
      readFileSync(result).indexOf(page),
    );
    expect(places.every((place, at) => place > (places[at - 1] ?? 0))).toBe(true);
    expect(kept).toMatchObject({ 'page count': '3', size: '34 × 21; 34 × 9', 'bit depth': '8, 8, 8; 16' });
  });

  it.each([
    ['icc.png', '300 × 600 to the inch'],
    ['icc.jp2', '400 × 400 to the inch'],
    ['turned.jpg', '240 × 240 to the inch'],
  ])('keeps the ICC profile and the resolution of %s', async (name, resolution) => {
    const { result, kept } = await converted(image(name), 'tiff');
    const { XResolution, YResolution, ResolutionUnit } = await tagsOf(result);
    const [x, y] = [XResolution, YResolution].map((figure) => Math.round(figure * (ResolutionUnit === 3 ? 2.54 : 1)));
    expect([`${x} × ${y} to the inch`, kept.resolution]).toEqual([resolution, resolution]);
    expect(readFileSync(result).includes(profile)).toBe(true);
  });

  it('keeps the orientation of a photograph, and says that its Exif stays in the source', async () => {
    const { result, leftBehind } = await converted(image('turned.jpg'), 'tiff');
    expect(await tagsOf(result)).toMatchObject({ Orientation: 6, ImageWidth: 34 });
    expect(leftBehind).toEqual(['Exif metadata']);
  });

  it('has a page for each frame of a GIF, and says that the timing stays in the source', async () => {
    const { kept, leftBehind } = await converted(image('animated.gif'), 'tiff');
    expect([kept['page count'], leftBehind]).toEqual(['3', ['the timing of the animation']]);
  });

  it('allows for rounding in lossy JPEG 2000 alone', async () => {
    expect((await converted(image('lossy.jp2'), 'tiff')).kept.pixels).toBe('equal within ±1');
    expect((await converted(image('rgb16.jp2'), 'tiff')).kept.pixels).toBe('identical');
  });
});

describe('an image converter that ends well with a lesser file', () => {
  const plain = { compression: 'none' } as const;
  const exact = (source: Sharp) => source.keepIccProfile().tiff(plain);

  it.each<[string, string, (source: Sharp) => Sharp, RegExp]>([
    ['16 bits to 8', 'rgb16.png', exact, /bit depth of page 1 is 16 in the source and 8 in the result/],
    ['16 bits of JPEG 2000 to 8', 'rgb16.jp2', () => exact(sharp(image('rgb16.png'))), /bit depth/],
    ['one page of three', 'pages.tif', exact, /page count is 3 in the source and 1 in the result/],
    ['no alpha', 'rgba.png', (source) => exact(source.removeAlpha()), /alpha channel/],
    ['CMYK to RGB', 'cmyk.tif', exact, /number of colour channels/],
    ['no ICC profile', 'icc.png', (source) => source.tiff(plain), /ICC profile/],
    ['no ICC profile of JPEG 2000', 'icc.jp2', () => sharp(image('icc.png')).tiff(plain), /ICC profile/],
    ['another resolution', 'icc.png', exact, /resolution of page 1 is 300 × 600 to the inch in the source/],
    ['another orientation', 'turned.jpg', (source) => exact(source.withMetadata({ orientation: 1 })), /orientation/],
    ['lossy compression', 'palette.png', (source) => source.tiff(), /pixels of page 1 differ/],
    [
      'ZIP compression',
      'palette.gif',
      (source) => source.tiff({ compression: 'deflate' }),
      /not in a form for keeping/,
    ],
    ['another format', 'grey.png', (source) => source.png(), /the result is png, not TIFF/],
  ])('is caught: %s', async (_, name, spoil, reason) => {
    jest.spyOn(RECIPES.tiff, 'make').mockImplementation(async (_, { source, result }) => {
      await spoil(sharp(source)).toFile(result);
      return 'spoilt';
    });
    const order = await orderFor(image(name), 'tiff');
    expect(await converter.convert(order)).toMatchObject(failure(reason));
    expect(existsSync(order.destination)).toBe(false);
  });
});

describe('a TIFF converted by hand', () => {
  it('is accepted with LZW', async () => {
    await sharp(image('rgba.png')).tiff({ compression: 'lzw' }).toFile(image('by-hand'));
    expect(await compared(image('rgba.png'), image('by-hand'), 'tiff')).toMatchObject({ outcome: 'equal' });
  });

  it.each(['rgba16.png', 'ya.png', 'cmyk.tif', 'pages.tif', 'planes.tif', 'palette.gif', 'palette16.tif', 'rgb16.jp2'])(
    'is refused, and left in place, when the lowest bit of one sample of %s differs',
    async (name) => {
      const { result } = await converted(image(name), 'tiff');
      const bytes = readFileSync(result);
      // The samples of the last page end the file. This is the low byte of a word.
      bytes[bytes.length - 2] ^= 1;
      writeFileSync(result, bytes);
      expect(await compared(image(name), result, 'tiff')).toMatchObject(failure(/the pixels of page \d differ/));
      expect(existsSync(result)).toBe(true);
    },
  );
});

describe('a derivative', () => {
  it.each([
    ['turned.jpg', 21, 34],
    ['rgb16.jp2', 34, 21],
    ['cmyk.tif', 34, 21],
  ])('of %s is an upright JPEG in RGB', async (name, width, height) => {
    const { result } = await converted(image(name), 'jpeg');
    expect(await sharp(result).metadata()).toMatchObject({ format: 'jpeg', space: 'srgb', width, height });
  });

  it('is scaled down for a thumbnail', async () => {
    const { result } = await converted(saved('wide.png', await png({ width: 1000, height: 250 })), 'thumbnail');
    expect(await sharp(result).metadata()).toMatchObject({ width: 256, height: 64 });
  });

  it('fails when it has other proportions', async () => {
    jest.spyOn(RECIPES.jpeg, 'make').mockImplementation(async (_, { source, result }) => {
      await sharp(source).resize(21, 21).jpeg().toFile(result);
      return 'cropped';
    });
    expect(await converter.convert(await orderFor(image('grey.png'), 'jpeg'))).toMatchObject(failure(/21 × 21/));
  });
});
