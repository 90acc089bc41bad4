import { BadInput } from '../failures';
import { identifierIn, isPackageId } from '../package/identifiers';
import { error, type Problem, warning } from '../problem';
import { type Column, readTable, type Row } from '../records/dublin-core/csv-table';
import { decodeText } from '../text/decode';
import { blankForbidden } from '../xml/characters';

export interface TableRow {
  readonly line: number;
  readonly packageId: string;
  /** The headings and this row, as a CSV file in UTF-8. */
  readonly record: Buffer;
}

const PACKAGE_HEADING = /^(package|paquete|uuid|id|package[ _-]?(id|uuid))$/i;

/** Splits a table of descriptions into a record for each package. A row that cannot be used is an error that names its line. */
export function readRecordTable(name: string, bytes: Uint8Array): { rows: TableRow[]; problems: Problem[] } {
  const { text, encoding, guessed } = decodeText(bytes);
  const { columns, rows: lines, key } = tableIn(name, blankForbidden(text).normalize('NFC'));
  const problems: Problem[] = [];
  if (guessed) {
    const message = `It is not UTF-8, and was read as ${encoding}. Check the accents in the new titles.`;
    problems.push(warning('record-flawed', message, name));
  }

  const rows = new Map<string, TableRow>();
  const lineOf = (cells: readonly string[]): string =>
    `${columns.flatMap((_, at) => (at === key ? [] : [`"${(cells[at] ?? '').replaceAll('"', '""')}"`])).join()}\r\n`;
  const headings = lineOf(columns.map(({ heading }) => heading));
  for (const row of lines.filter(({ cells }) => cells.some(Boolean))) {
    const reference = row.cells[key]?.toLowerCase() ?? '';
    const packageId = identifierIn(reference) ?? reference;
    const fault = faultOf(row, columns, packageId, rows.get(packageId));
    if (fault === undefined)
      rows.set(packageId, { line: row.line, packageId, record: Buffer.from(headings + lineOf(row.cells)) });
    else problems.push(error('row-refused', `Line ${row.line} ${fault}.`, name));
  }
  return { rows: [...rows.values()], problems };
}

function tableIn(name: string, text: string): { columns: Column[]; rows: Row[]; key: number } {
  try {
    const table = readTable(text);
    const headed = (pattern: RegExp): number => table.columns.findIndex(({ heading }) => pattern.test(heading));
    const key = [headed(/^package$/i), headed(PACKAGE_HEADING)].find((at) => at !== -1);
    if (key === undefined) throw new BadInput('csv-without-package', 'It has no column headed "package".');
    if (!table.rows.some(({ cells }) => cells.some(Boolean))) throw new BadInput('empty-record', 'It has no rows.');
    return { ...table, key };
  } catch (thrown) {
    throw thrown instanceof BadInput ? new BadInput(thrown.code, `${name}: ${thrown.message}`) : thrown;
  }
}

function faultOf(
  { cells }: Row,
  columns: readonly Column[],
  packageId: string,
  earlier: TableRow | undefined,
): string | undefined {
  if (cells.slice(columns.length).some(Boolean))
    return 'has more cells than there are columns. Put quotes around a value that holds the separator';
  if (packageId === '') return 'names no package';
  // A spreadsheet takes a prefix such as 00100002 for a number, and what it saves may be another package's prefix.
  if (!isPackageId(packageId)) return `has "${packageId}", which is neither the whole UUID of a package nor its path`;
  if (earlier) return `names the same package as line ${earlier.line}`;
  const hasTitle = columns.some((column, at) => column.role === 'term' && column.term === 'dc:title' && cells[at]);
  return hasTitle ? undefined : 'has no title. A row replaces the whole description';
}
