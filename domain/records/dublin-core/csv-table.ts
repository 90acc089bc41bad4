import { CsvError, parse } from 'csv-parse/sync';
import { BadInput } from '../../failures';
import { termCalled } from './statements';

export type Column = { readonly heading: string } & (
  { readonly role: 'term'; readonly term: string; readonly language?: string } | { readonly role: 'name' | 'other' }
);

export interface Row {
  /** Trimmed. */
  readonly cells: readonly string[];
  /** Where it ends. */
  readonly line: number;
}

const SEPARATORS = [',', ';', '\t', '|'];
/** Titles, notes and Excel's `sep=;` may stand above the headings. */
const LINES_TO_SEARCH = 50;
const NAME_HEADING = /^(file[ _-]?name|folder)$/i;
const TERM_HEADING = /^(?:dc(?:terms)?[.:_ ])?([a-z _-]+)(?:\.([\w-]+))?\s*(?:\[([\w-]*)\])?$/i;

/** Finds the separator and the row of headings together: they are the pair that gives the most known columns. */
export function readTable(text: string): { columns: Column[]; rows: Row[] } {
  const lines = text.split(/(?<=\n|\r(?!\n))/, LINES_TO_SEARCH);
  const [best] = lines
    .flatMap((line, above) =>
      SEPARATORS.map((separator) => ({ above, separator, columns: columnsIn(line, separator) })),
    )
    .filter(({ columns }) => columns.some((column) => column.role === 'term' && column.term === 'dc:title'))
    .sort((a, b) => known(b.columns) - known(a.columns));
  if (!best) throw new BadInput('csv-without-title', 'It has no column headed "title" or "dc.title".');

  const { above, separator, columns } = best;
  // Blank lines in place of those already read keep the line numbers true.
  const body = '\n'.repeat(above + 1) + text.slice(lines.slice(0, above + 1).join('').length);
  const repeatsHeadings = ({ cells }: Row): boolean =>
    columns.length > 1 && columns.every(({ heading }, at) => cells[at] === heading);
  return { columns, rows: rowsOf(body, separator).filter((row) => !repeatsHeadings(row)) };
}

function columnsIn(line: string, separator: string): Column[] {
  const headings = line.split(separator).map((cell) => cell.replace(/^\s*["']|["']\s*$/g, '').trim());
  return headings.slice(0, headings.findLastIndex(Boolean) + 1).map((heading): Column => {
    if (NAME_HEADING.test(heading)) return { heading, role: 'name' };
    const [, name = '', qualifier, language] = TERM_HEADING.exec(heading) ?? [];
    const term = termCalled(name, qualifier);
    return term === undefined ? { heading, role: 'other' } : { heading, role: 'term', term, language };
  });
}

function known(columns: readonly Column[]): number {
  return columns.filter(({ role }) => role !== 'other').length;
}

function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    parse(text.replace(/\r\n?/g, '\n'), {
      delimiter,
      record_delimiter: '\n',
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      on_record(cells, { lines }) {
        rows.push({ cells: cells.map((cell) => cell.trim()), line: lines });
        return null;
      },
    });
  } catch (thrown) {
    if (!(thrown instanceof CsvError)) throw thrown;
    const cause = thrown.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is opened and never closed' : thrown.message;
    throw new BadInput(
      'malformed-csv',
      `It cannot be read as CSV from line ${(rows.at(-1)?.line ?? 0) + 1}: ${cause}.`,
    );
  }
  return rows;
}
