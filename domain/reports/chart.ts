import { shown, type Table } from './document';

export interface Bar {
  readonly label: string;
  readonly amount: string;
  /** From 0 to 1, of the longest bar. */
  readonly share: number;
}

export interface Chart {
  readonly caption: string;
  readonly bars: readonly Bar[];
}

/** So that a little is told from nothing. */
const SHORTEST_SHARE = 0.005;

/** Nothing where there is nothing to compare. */
export function chartOf({ columns, rows, chart }: Table): Chart | undefined {
  const [names, amounts] = [columns[0], columns.find(({ key }) => key === chart)];
  if (!names || !amounts || rows.length < 2) return undefined;
  const most = Math.max(...rows.map((row) => Number(row[amounts.key] ?? 0)));
  if (most === 0) return undefined;
  const bars = rows.map((row) => {
    const amount = Number(row[amounts.key] ?? 0);
    const share = amount === 0 ? 0 : Math.max(amount / most, SHORTEST_SHARE);
    return { label: shown(row[names.key], names.unit), amount: shown(amount, amounts.unit), share };
  });
  return { caption: amounts.label, bars };
}
