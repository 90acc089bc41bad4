import { type Field, isNumeric, type Row, shown, sumOf, type Table } from '../../../domain/reports/document';
import { PALETTE } from '../../../domain/reports/formats/palette';
import { type Cell, MEASURE, type Pages } from './pages';
import type { Style } from './typesetter';

const BODY: Style = { face: 'plain', size: 7.5, colour: PALETTE.ink };
const STRONG: Style = { ...BODY, face: 'bold' };
const CODE: Style = { ...BODY, face: 'code', size: 6.2 };
const GAP = 4;

export function setTable(pages: Pages, table: Table): void {
  const { columns, rows, total } = table;
  const widths = widthsOf(pages, table);
  const cells = (textOf: (column: Field) => string, style?: Style): Cell[] =>
    columns.map((column, place) => ({
      text: textOf(column),
      style: style ?? styleOf(column),
      x: sumOf(widths.slice(0, place), (width) => width + 2 * GAP) + GAP,
      width: widths[place] ?? 0,
      alignRight: isNumeric(column),
    }));
  const head = (): void =>
    pages.row(
      cells(({ label }) => label, STRONG),
      { padding: 3, fill: PALETTE.wash },
    );
  const line = (row: Row, style?: Style): void =>
    pages.row(
      cells(({ key, unit }) => shown(row[key], unit), style),
      { padding: 2.5, rule: PALETTE.rule },
    );

  pages.need(40);
  head();
  pages.runningHead = head;
  for (const row of rows) line(row);
  if (total) line(total, STRONG);
  pages.runningHead = undefined;
}

function styleOf({ unit }: Field): Style {
  return unit === 'code' ? CODE : BODY;
}

/** Only text is wrapped. Its narrowest columns get what they ask for, and the wide ones share what is left. */
function widthsOf({ typesetter }: Pages, { columns, rows, total }: Table): number[] {
  const widthOf = (text: string, style: Style): number =>
    typesetter.lines(text, style).reduce((most, { width }) => Math.max(most, width), 0);
  const asked = columns.map((column) => {
    const { key, unit, label } = column;
    const heads = Math.max(widthOf(label, STRONG), widthOf(shown(total?.[key], unit), STRONG));
    const width = rows.reduce((most, row) => Math.max(most, widthOf(shown(row[key], unit), styleOf(column))), heads);
    return { width, wraps: unit === 'text' };
  });

  const room = MEASURE - 2 * GAP * columns.length;
  const wanted = sumOf(asked, ({ width }) => width);
  if (wanted <= room) return asked.map(({ width }) => (width * room) / wanted);

  let left = room - sumOf(asked, ({ width, wraps }) => (wraps ? 0 : width));
  const wrapping = asked.filter(({ wraps }) => wraps).sort((one, other) => one.width - other.width);
  wrapping.forEach((column, place) => {
    column.width = Math.min(column.width, left / (wrapping.length - place));
    left -= column.width;
  });
  return asked.map(({ width }) => width);
}
