import { isUtf8 } from 'node:buffer';
import { parse } from 'csv-parse/sync';
import { BadInput, messageOf } from '../failures';
import { type DeliveredPath, pathFromBytes, pathToBytes } from '../naming/delivered-path';
import { abridged } from '../wording';

export interface Row {
  readonly file: string;
  readonly line: number;
  readonly fields: readonly string[];
}

export const HEADING_LINES = 2;

/** The rows below the heading. No field holds a line end, so each row is a line. */
export function rowsOf(file: string, bytes: Uint8Array): Row[] {
  if (!isUtf8(bytes)) throw malformed({ file }, 'it is not UTF-8');
  const text = new TextDecoder().decode(bytes);
  const heading = /^(#|Codificación: )[^\n]*\n(#|Comentario: )[^\n]*\n/.exec(text)?.[0];
  if (heading === undefined) throw malformed({ file }, 'it does not start with two lines of comment');

  return recordsOf(file, text.slice(heading.length))
    .map((fields, index) => ({ file, line: HEADING_LINES + index + 1, fields }))
    .filter(({ fields }) => fields.some((field) => field !== ''));
}

/** A path in its one canonical spelling, so that `%2E%2E` cannot pass for an ordinary name. */
export function pathIn(row: Row, column: number): DeliveredPath {
  const field = (row.fields[column] ?? '') as DeliveredPath;
  if (!/[%\p{Cc}]/u.test(field)) return field;
  if (/%(?![0-9A-F]{2})|\p{Cc}/u.test(field)) throw malformed(row, `${JSON.stringify(field)} is not written with %XX`);
  return pathFromBytes(pathToBytes(field));
}

export function malformed({ file, line }: { file: string; line?: number }, cause: string): BadInput {
  const place = line === undefined ? file : `Line ${line} of ${file}`;
  return new BadInput(
    'control-file-malformed',
    `${place} cannot be used: ${abridged(cause)}. Use another copy of the package.`,
  );
}

function recordsOf(file: string, body: string): string[][] {
  try {
    // The heading's place is kept, so that the parser counts lines as an editor does.
    const padded = '\n'.repeat(HEADING_LINES) + body;
    return parse(padded, { relax_column_count: true, record_delimiter: ['\r\n', '\n'], from_line: HEADING_LINES + 1 });
  } catch (thrown) {
    throw malformed({ file }, messageOf(thrown));
  }
}
