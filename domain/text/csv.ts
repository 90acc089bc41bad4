/** A row as RFC 4180 has it. A cell that a spreadsheet would run as a formula gets an apostrophe, so it stays text. */
export function csvRow(cells: readonly (string | undefined)[]): string {
  return `${cells.map((cell = '') => quoted(/^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell)).join(',')}\r\n`;
}

function quoted(cell: string): string {
  return /[",;\r\n\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
