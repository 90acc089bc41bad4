import { csvRow } from '../../text/csv';
import type { Document, Field, Section, Value } from '../document';

/** Without it, Excel takes UTF-8 for the machine's code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/** One section below another, each after an empty row and its heading. */
export function asCsv({ title, subtitle, institution, madeAt, sections }: Document): string {
  const rows = [
    [title, subtitle, institution, madeAt],
    ...sections.flatMap((section) => [[], [section.heading, section.note], ...rowsOf(section)]),
  ];
  return BYTE_ORDER_MARK + rows.map((row) => csvRow(row.map((value) => value?.toString()))).join('');
}

function rowsOf(section: Section): Value[][] {
  switch (section.kind) {
    case 'figures':
    case 'facts':
      return section.items.map((item) => [headingOf(item), item.value]);
    case 'table': {
      const { columns, rows, total } = section;
      const all = total ? [...rows, total] : rows;
      return [columns.map(headingOf), ...all.map((row) => columns.map(({ key }) => row[key]))];
    }
    case 'receipt':
      return section.blanks.map((blank) => [blank]);
  }
}

function headingOf({ label, unit }: Field): string {
  return unit === 'bytes' ? `${label} (bytes)` : label;
}
