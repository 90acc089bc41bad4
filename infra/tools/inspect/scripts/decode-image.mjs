// Decodes one image file at a time. Unlike Pillow and tifffile, sharp passes on the decoder's warnings, which are the
// only sign of damage in the middle of JPEG or fax data.
import { access } from 'node:fs/promises';
import sharp from 'sharp';
import { serve } from '../../process/json-lines.mjs';

/** After these the decoder still has every pixel. */
const LESSER_DEFECT = /extraneous bytes|Invalid SOS parameters|unknown JFIF revision|Unknown Adobe color|profile|iCCP/i;
const NO_DECODER = /Unsupported JPEG (process|data precision)|arithmetic coding/i;
/** In a TIFF only the codec is listened to: libtiff also complains of private tags, and tifffile judges the structure. */
const OF_TIFF_CODEC = /Line length mismatch|Bad code word|Uncompressed data|Premature E|Corrupt JPEG/i;

const tools = [{ name: 'sharp', version: sharp.versions.sharp, settings: 'full decode' }];
const UNLIMITED = { limitInputPixels: false, unlimited: true, ignoreIcc: true };

sharp.cache(false);
sharp.concurrency(1);

/** One column of pixels takes the decoder through every row, and keeps almost nothing. */
async function complaintsAbout(path, options) {
  try {
    const image = sharp(path, { ...UNLIMITED, ...options });
    const { height, pageHeight = height } = await image.metadata();
    await image.extract({ left: 0, top: 0, width: 1, height: pageHeight }).raw().toBuffer();
    return [];
  } catch (error) {
    const lines = error.message.split('\n').map((line) => line.replace(/^(Input file [^:]*: )?(\w*[Vv]ips\w*: )?/, ''));
    const telling = lines.filter((line) => !/^(Warning treated as error|error in tile|$)/.test(line));
    return telling.length > 0 ? telling : lines;
  }
}

const verdict = (outcome, ...messages) => ({ outcome, tools, messages });

async function validateImage(path) {
  const [warning] = await complaintsAbout(path, { pages: -1, failOn: 'warning' });
  if (warning === undefined) return verdict('valid');
  if (NO_DECODER.test(warning)) return { outcome: 'not performed', reason: `there is no decoder for it (${warning})` };
  if (!LESSER_DEFECT.test(warning)) return verdict('not well-formed', warning);
  const [damage] = await complaintsAbout(path, { pages: -1, failOn: 'error' });
  return damage === undefined ? verdict('not valid', warning) : verdict('not well-formed', damage);
}

async function validateTiff(path) {
  const unread = { outcome: 'not performed', reason: 'sharp cannot read every page of this TIFF' };
  const header = await sharp(path, { ...UNLIMITED, failOn: 'none' })
    .metadata()
    .catch(() => undefined);
  if (header === undefined) return unread;

  let found = verdict('valid');
  for (let page = 0; page < (header.pages ?? 1); page++) {
    let complaints = await complaintsAbout(path, { page, failOn: 'warning' });
    if (complaints.length > 0 && !complaints.some((line) => OF_TIFF_CODEC.test(line))) {
      complaints = await complaintsAbout(path, { page, failOn: 'error' });
    }
    const fault = complaints.find((line) => OF_TIFF_CODEC.test(line));
    if (fault !== undefined && !LESSER_DEFECT.test(fault)) return verdict('not well-formed', fault);
    if (fault !== undefined) found = verdict('not valid', fault);
    else if (complaints.length > 0 && found.outcome === 'valid') found = unread;
  }
  return found;
}

serve(async ({ path, reader }) => {
  await access(path);
  return { validation: await (reader === 'tiff' ? validateTiff(path) : validateImage(path)) };
});
