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
const CHARACTERS_TO_SEARCH = 65_536;
const NAME_HEADING = /^(file[ _-]?name|folder)$/i;
const TERM_HEADING = /^(?:dc(?:terms)?[.:_ ])?([a-z _-]{1,40})(?:\.([\w-]+))?\s*(?:\[([\w-]*)\])?$/i;

/** Finds the separator and the row of headings together: they are the pair that gives the most known columns. */
export function readTable(source: string): { columns: Column[]; rows: Row[] } {
  const text = source.replace(/\r\n?/g, '\n');
  const [best] = SEPARATORS.flatMap((separator) =>
    rowsOf(text.slice(0, CHARACTERS_TO_SEARCH), separator, LINES_TO_SEARCH).rows.map(({ cells }, above) => ({
      above,
      separator,
      columns: cells.slice(0, cells.findLastIndex(Boolean) + 1).map(columnHeaded),
    })),
  )
    .filter(({ columns }) => columns.some((column) => column.role === 'term' && column.term === 'dc:title'))
    .sort((a, b) => known(b.columns) - known(a.columns) || a.above - b.above);
  if (!best) throw new BadInput('csv-without-title', 'It has no column headed "title" or "dc.title".');

  const { above, separator, columns } = best;
  const { rows, fault } = rowsOf(text, separator);
  if (fault !== undefined) {
    throw new BadInput(
      'malformed-csv',
      `It cannot be read as CSV from line ${(rows.at(-1)?.line ?? 0) + 1}: ${fault}.`,
    );
  }
  const repeatsHeadings = ({ cells }: Row): boolean => columns.every(({ heading }, at) => cells[at] === heading);
  return { columns, rows: rows.slice(above + 1).filter((row) => !repeatsHeadings(row)) };
}

function columnHeaded(heading: string): Column {
  if (NAME_HEADING.test(heading)) return { heading, role: 'name' };
  const [, name = '', qualifier, language] = TERM_HEADING.exec(heading) ?? [];
  const term = termCalled(name, qualifier);
  return term === undefined ? { heading, role: 'other' } : { heading, role: 'term', term, language };
}

function known(columns: readonly Column[]): number {
  return columns.filter(({ role }) => role !== 'other').length;
}

/** The rows up to the first fault, if there is one. */
function rowsOf(text: string, delimiter: string, lastLine?: number): { rows: Row[]; fault?: string } {
  const rows: Row[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      to_line: lastLine,
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      on_record(cells, { lines }) {
        rows.push({ cells: cells.map((cell) => cell.trim()), line: lines });
        return null;
      },
    });
    return { rows };
  } catch (thrown) {
    if (!(thrown instanceof CsvError)) throw thrown;
    return {
      rows,
      fault: thrown.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is opened and never closed' : thrown.message,
    };
  }
}
