import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp, { type TiffOptions } from 'sharp';
import { toolbox } from '../../infra/toolbox/toolbox';

// Small, sound files in real formats. The same options give the same bytes; another `seed` gives other content.

interface Picture {
  seed?: number;
  width?: number;
  height?: number;
}

function picture({ seed = 0, width = 48, height = 32 }: Picture) {
  const pixels = Buffer.alloc(width * height * 3).map((_, at) => (at * 7 + (at >> 5) * (seed + 3)) ^ (seed >> 8));
  return sharp(pixels, { raw: { width, height, channels: 3 } });
}

/** RGB, 8 bits, 300 dpi, and uncompressed unless told. */
export function tiff({ seed, width, height, ...options }: Picture & TiffOptions = {}) {
  const perMillimetre = 300 / 25.4;
  return picture({ seed, width, height })
    .tiff({ compression: 'none', xres: perMillimetre, yres: perMillimetre, ...options })
    .toBuffer();
}

/** JFIF 1.01 at 300 dpi. sharp writes a bare stream, which JHOVE calls not valid. */
export async function jpeg(options: Picture = {}) {
  const stream = await picture(options).jpeg().toBuffer();
  return Buffer.concat([Buffer.from('ffd8ffe000104a46494600010101012c012c0000', 'hex'), stream.subarray(2)]);
}

export const png = (options: Picture = {}) => picture(options).png().toBuffer();

export const gif = (options: Picture = {}) => picture(options).gif().toBuffer();

/** Linear PCM. */
export function wave({ seed = 0, seconds = 0.25, channels = 2, rate = 44_100, bits = 16 } = {}) {
  const frameBytes = (channels * bits) / 8;
  const samples = Buffer.alloc(Math.round(seconds * rate) * frameBytes).map((_, at) => at * (seed + 3) + (at >> 8));
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  header.writeUInt32LE(36 + samples.length + (samples.length % 2), 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * frameBytes, 28);
  header.writeUInt16LE(frameBytes, 32);
  header.writeUInt16LE(bits, 34);
  header.writeUInt32LE(samples.length, 40);
  return Buffer.concat([header, samples, Buffer.alloc(samples.length % 2)]);
}

/** What ffmpeg writes with these arguments to a file with this extension. */
export async function encoded(extension: string, args: string[]) {
  const ffmpeg = (await toolbox('media')).program('ffmpeg');
  const folder = mkdtempSync(join(tmpdir(), 'legajo-media-'));
  try {
    const path = join(folder, `made.${extension}`);
    execFileSync(ffmpeg, ['-nostdin', '-v', 'error', ...args, '-fflags', '+bitexact', path]);
    return readFileSync(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const VIDEO_CODECS = {
  mkv: ['-c:v', 'ffv1', '-level', '3', '-g', '1', '-slicecrc', '1', '-c:a', 'pcm_s16le'],
  mp4: ['-c:v', 'libx264', '-c:a', 'aac'],
  mov: ['-c:v', 'mjpeg', '-color_range', 'pc', '-c:a', 'pcm_s16le'],
  avi: ['-c:v', 'mpeg4', '-c:a', 'pcm_s16le'],
};

/** 64 × 48 at 25 frames a second, with one sound track. The shipped plans keep `mkv`, and convert the others. */
export function video(container: keyof typeof VIDEO_CODECS = 'mkv', { seed = 0, seconds = 0.4 } = {}) {
  return encoded(container, [
    ...['-f', 'lavfi', '-i', `testsrc=size=64x48:rate=25:duration=${seconds}`],
    ...['-f', 'lavfi', '-i', `sine=frequency=${440 + seed}:sample_rate=48000:duration=${seconds}`],
    ...['-pix_fmt', 'yuv420p', ...VIDEO_CODECS[container]],
  ]);
}

/** A page for each text, which must be ASCII with no brackets. */
export function pdf({ pages = ['A page'], version = '1.4', producer = 'Test press' } = {}) {
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${5 + 2 * at} 0 R`).join(' ')}] >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
    `<< /Producer (${producer}) /CreationDate (D:20010203040506+01'00') >>`,
    ...pages.flatMap((text, at) => {
      const content = `BT /F1 12 Tf 20 100 Td (${text}) Tj ET`;
      const resources = '/Resources << /Font << /F1 3 0 R >> >>';
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 200 200] ${resources} /Contents ${6 + 2 * at} 0 R >>`,
        `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  let body = `%PDF-${version}\n`;
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R /Info 4 0 R >>\nstartxref\n${body.length}\n%%EOF\n`;
  return Buffer.from(body + table + trailer);
}

/** As a copy that was interrupted leaves it. */
export const truncated = (bytes: Buffer, share = 0.6) => bytes.subarray(0, Math.floor(bytes.length * share));
