import { byteSize } from '../wording';

/** A report, a note or a listing, as plain data. Each format is one function of it. */
export interface Document {
  /** Safe as the stem of a file's name. */
  readonly name: string;
  readonly title: string;
  readonly subtitle: string;
  readonly institution: string;
  readonly madeAt: string;
  /** Its PDF is protected against editing. */
  readonly isProtected?: true;
  readonly sections: readonly Section[];
}

export type Section = Figures | Facts | Table | Receipt;

interface Titled {
  /** For a program that reads the JSON. */
  readonly id: string;
  readonly heading: string;
  readonly note?: string;
}

/** `code` is text in which no letter may be misread: an identifier or a digest. */
export type Unit = 'text' | 'code' | 'instant' | 'count' | 'bytes';

export type Value = string | number | undefined;

export interface Field {
  readonly key: string;
  readonly label: string;
  readonly unit: Unit;
}

export interface Item extends Field {
  readonly value: Value;
}

/** A few numbers, to be seen at a glance. */
export interface Figures extends Titled {
  readonly kind: 'figures';
  readonly items: readonly Item[];
}

export interface Facts extends Titled {
  readonly kind: 'facts';
  readonly items: readonly Item[];
}

export type Row = Readonly<Record<string, Value>>;

export interface Table extends Titled {
  readonly kind: 'table';
  readonly columns: readonly Field[];
  readonly rows: readonly Row[];
  readonly total?: Row;
  /** The column that is also drawn: a bar for each row, named by the first column. */
  readonly chart?: string;
}

/** Lines to be filled in by hand. */
export interface Receipt extends Titled {
  readonly kind: 'receipt';
  readonly blanks: readonly string[];
}

export type Masthead = Pick<Document, 'institution' | 'madeAt'>;

/** What stands in place of a table that has no rows. */
export const NOTHING = 'None.';

export function field(key: string, label: string, unit: Unit = 'text'): Field {
  return { key, label, unit };
}

export function item(key: string, label: string, value: Value, unit?: Unit): Item {
  return { ...field(key, label, unit ?? (typeof value === 'number' ? 'count' : 'text')), value };
}

export function isNumeric({ unit }: Field): boolean {
  return unit === 'count' || unit === 'bytes';
}

export function sumOf<Each>(all: readonly Each[], amountOf: (each: Each) => number): number {
  return all.reduce((sum, each) => sum + amountOf(each), 0);
}

/** The table with a last row that adds up each of its columns of numbers. */
export function totalled(table: Table): Table {
  const total = table.columns.flatMap((column, place): [string, Value][] => {
    if (isNumeric(column)) return [[column.key, sumOf(table.rows, (row) => Number(row[column.key] ?? 0))]];
    return place === 0 ? [[column.key, 'Total']] : [];
  });
  return { ...table, total: Object.fromEntries(total) };
}

/** For a person. CSV and JSON keep the exact value. */
export function shown(value: Value, unit: Unit): string {
  if (typeof value === 'number') return unit === 'bytes' ? byteSize(value) : GROUPED.format(value);
  return unit === 'instant' && value ? `${value.slice(0, 10)} ${value.slice(11, 16)}` : (value ?? '');
}

export function colophon({ madeAt }: Document): string {
  return `Made by Legajo on ${shown(madeAt, 'instant')}. Times are in UTC.`;
}

const GROUPED = new Intl.NumberFormat('en');
