import { posix } from 'node:path';

// Where a page has several derivatives of one kind, such as two sizes of JPEG, each folder and format is a series.

export function comesInSeries(use: string): boolean {
  return use.startsWith('reference ') || use === 'thumbnail' || use === 'Alto ocr';
}

export function seriesNameOf(file: { readonly path: string; readonly mimeType: string }): string {
  return `${posix.dirname(file.path)} ${file.mimeType}`;
}
