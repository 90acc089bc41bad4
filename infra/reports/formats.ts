import { UsageError } from '../../domain/failures';
import type { Document } from '../../domain/reports/document';
import { asCsv } from '../../domain/reports/formats/csv';
import { asHtml } from '../../domain/reports/formats/html';
import { asJson } from '../../domain/reports/formats/json';
import { asPdf } from './pdf/pdf';

interface Format {
  readonly mediaType: string;
  readonly write: (document: Document) => string | Promise<Buffer>;
}

/** Each is named by the extension of its files. */
const FORMATS = {
  html: { mediaType: 'text/html; charset=utf-8', write: asHtml },
  pdf: { mediaType: 'application/pdf', write: asPdf },
  csv: { mediaType: 'text/csv; charset=utf-8', write: asCsv },
  json: { mediaType: 'application/json', write: asJson },
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

export interface DocumentFile {
  /** Only ASCII letters, digits, `_`, `-` and the extension, so it is safe in a header. */
  readonly fileName: string;
  readonly mediaType: string;
  readonly bytes: Buffer;
}

export function formatNamed(text: string): FormatName {
  const name = FORMAT_NAMES.find((each) => each === text.toLowerCase());
  if (name) return name;
  throw new UsageError('unknown-format', `"${text}" is no format of a report. Write ${FORMAT_NAMES.join(', ')}.`);
}

export function mediaTypeFor(format: FormatName): string {
  return FORMATS[format].mediaType;
}

export async function fileOf(document: Document, format: FormatName): Promise<DocumentFile> {
  const { mediaType, write } = FORMATS[format];
  const content = await write(document);
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return { fileName: `${document.name}.${format}`, mediaType, bytes };
}
