// Decodes one JPEG, PNG, GIF or WebP at a time. Unlike Pillow, sharp passes on the decoder's warnings, which are the
// only sign of damage in the middle of a JPEG.
import { access } from 'node:fs/promises';
import sharp from 'sharp';
import { serve } from '../../process/json-lines.mjs';

/** After these the decoder still has every pixel. */
const LESSER_DEFECT = /extraneous bytes|Invalid SOS parameters|unknown JFIF revision|Unknown Adobe color|profile|iCCP/i;
const NO_DECODER = /Unsupported JPEG (process|data precision)|arithmetic coding/i;

const tools = [{ name: 'sharp', version: sharp.versions.sharp, settings: 'full decode' }];

sharp.cache(false);
sharp.concurrency(1);

/** One column of pixels takes the decoder through every row, and keeps almost nothing. */
async function complaintAbout(path, failOn) {
  try {
    const image = sharp(path, { failOn, limitInputPixels: false, unlimited: true, ignoreIcc: true, pages: -1 });
    const { height, pageHeight = height } = await image.metadata();
    await image.extract({ left: 0, top: 0, width: 1, height: pageHeight }).raw().toBuffer();
    return undefined;
  } catch (error) {
    return error.message.split('\n')[0].replace(/^(Input file has corrupt header: )?(Vips\w+: )?/, '');
  }
}

async function validate(path) {
  await access(path);
  const warning = await complaintAbout(path, 'warning');
  if (warning === undefined) return { outcome: 'valid', tools, messages: [] };
  if (NO_DECODER.test(warning)) return { outcome: 'not performed', reason: `there is no decoder for it (${warning})` };
  const damage = LESSER_DEFECT.test(warning) ? await complaintAbout(path, 'error') : warning;
  return { outcome: damage === undefined ? 'not valid' : 'not well-formed', tools, messages: [damage ?? warning] };
}

serve(async ({ path }) => ({ validation: await validate(path) }));
