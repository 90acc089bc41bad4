import { lineOf, type Problem } from '../../domain/problem';
import { oneLine } from '../../domain/wording';

type Cell = string | number | undefined | null;

const WARNINGS_OF_A_KIND = 5;

/** Columns of text, each as wide as its widest cell. A line break or an escape sequence in a cell has no effect. */
export function table(rows: readonly (readonly Cell[])[]): string[] {
  const texts = rows.map((row) => row.map((cell) => oneLine(String(cell ?? ''))));
  const widths: number[] = [];
  for (const row of texts) row.forEach((text, column) => (widths[column] = Math.max(widths[column] ?? 0, text.length)));
  return texts.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** Every error, and the first few warnings of each kind. */
export function problemLines(problems: readonly Problem[], indent = ''): string[] {
  const counts = new Map<string, number>();
  const lines = problems.flatMap((problem) => {
    if (problem.severity === 'warning') counts.set(problem.code, (counts.get(problem.code) ?? 0) + 1);
    const isShown = problem.severity === 'error' || (counts.get(problem.code) ?? 0) <= WARNINGS_OF_A_KIND;
    return isShown ? [`${indent}${problem.severity}: ${oneLine(lineOf(problem))}`] : [];
  });
  const more = [...counts].filter(([, count]) => count > WARNINGS_OF_A_KIND);
  return [
    ...lines,
    ...more.map(
      ([code, count]) => `${indent}warning: ${count - WARNINGS_OF_A_KIND} more of the kind ${code}; --json lists them.`,
    ),
  ];
}

/** `2026-03-01 09:30:00Z`. */
export function instant(date: Date | string | undefined): string {
  return date === undefined ? '' : `${new Date(date).toISOString().slice(0, 19).replace('T', ' ')}Z`;
}
