import { open } from 'node:fs/promises';
import type { ExaminedFile } from '../examined-file';

const PAGE_START = 'OggS\0';
const HEADER_BYTES = 27;
const LONGEST_PAGE = HEADER_BYTES + 255 + 255 * 255;

/** Ogg states no total length, and both MediaInfo and ffmpeg drop an incomplete last page without a word. */
export async function endsInsideOggPage({ path, size }: ExaminedFile): Promise<boolean> {
  const tail = Buffer.alloc(Math.min(size, LONGEST_PAGE));
  const file = await open(path);
  await file.read(tail, 0, tail.length, size - tail.length).finally(() => file.close());

  const start = tail.lastIndexOf(PAGE_START);
  if (start < 0) return false;
  const page = tail.subarray(start);
  const segments = page[HEADER_BYTES - 1] ?? 0;
  const lengths = page.subarray(HEADER_BYTES, HEADER_BYTES + segments);
  return lengths.reduce((sum, length) => sum + length, HEADER_BYTES + segments) > page.length;
}
