import type { BatchLimits } from '../batches';

/**
 * The files to read before the position is saved again. It has at least `fewest`, whatever their size, so that each core
 * has a file to hash.
 */
export function sliceFrom<File extends { readonly size: number }>(
  files: readonly File[],
  start: number,
  limits: BatchLimits & { readonly fewest: number },
): File[] {
  const slice: File[] = [];
  let bytes = 0;
  for (const file of files.slice(start, start + limits.files)) {
    if (slice.length >= limits.fewest && bytes + file.size > limits.bytes) break;
    slice.push(file);
    bytes += file.size;
  }
  return slice;
}
