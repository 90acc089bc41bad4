import { decodeText } from '../../text/decode';
import { blankForbidden, countForbidden } from '../../xml/characters';
import type { Contents, Description } from '../contents';
import { type Column, readTable, type Row } from './csv-table';
import { dublinCoreOf, type Statement } from './statements';

// A capital or a symbol in the middle of a word: what Mac and DOS accents become in Windows-1252.
const MISREAD_ACCENT = /\p{Ll}(?![\p{Ll}’·´])[^\p{ASCII}]\p{Ll}/u;

/** A row for each work, under Dublin Core columns. */
export function readCsv(bytes: Uint8Array): Contents {
  const { text, encoding, guessed } = decodeText(bytes);
  const { columns, rows } = readTable(blankForbidden(text).normalize('NFC'));
  const unused = columns.filter(({ role }, at) => role === 'other' && rows.some(({ cells }) => cells[at]));

  const warnings: string[] = [];
  if (guessed && (encoding !== 'windows-1252' || MISREAD_ACCENT.test(text))) {
    warnings.push(`It is not plain UTF-8, and was read as ${encoding}. Check its accents, or save it as UTF-8.`);
  }
  if (countForbidden(text) > 0) warnings.push('Characters that XML cannot carry were read as spaces.');
  if (unused.length > 0) {
    const headings = [...new Set(unused.map(({ heading }) => JSON.stringify(heading)))].join(', ');
    warnings.push(`These columns are not Dublin Core, and are left out of the description: ${headings}.`);
  }
  return { descriptions: rows.flatMap((row) => descriptionOf(row, columns) ?? []), warnings };
}

function descriptionOf({ cells, line }: Row, columns: readonly Column[]): Description | undefined {
  const statements = new Map<string, Statement>();
  const names: string[] = [];
  for (const [at, column] of columns.entries()) {
    const value = cells[at];
    if (!value) continue;
    if (column.role === 'name') names.push(value, value.split(/[/\\]/).findLast(Boolean) ?? value);
    if (column.role === 'term') {
      const { term, language } = column;
      statements.set(JSON.stringify([term, language, value]), { term, language, value });
    }
  }
  if (statements.size === 0) return undefined;

  const description = dublinCoreOf([...statements.values()], names);
  if (!cells.slice(columns.length).some(Boolean)) return description;
  const fault = `Its line ${line} has more cells than there are columns. Put quotes around a value that holds the separator.`;
  return { ...description, fault };
}
