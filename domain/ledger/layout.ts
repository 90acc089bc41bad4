/** Where a store keeps its books. Paths start at the store's root. */

export const ADMIN = 'ADMIN';
export const READ_ME = `${ADMIN}/LEEME.txt`;
export const SEGMENTS = `${ADMIN}/eventos`;
export const NORMS = `${ADMIN}/normativa`;
export const PLANS = `${ADMIN}/planes`;
export const REGISTERS = `${ADMIN}/registro`;
export const SET_ASIDE = `${ADMIN}/apartados`;

/** Its institution and usual profile, which are settings of the home. */
export const ARCHIVE_REGISTER = `${REGISTERS}/archivo.json`;

export function segmentPath(number: number): string {
  return `${SEGMENTS}/${String(number).padStart(8, '0')}.jsonl`;
}

export function segmentNumberOf(path: string): number | undefined {
  const number = Number(/(\d{8})\.jsonl$/.exec(path)?.[1]);
  return number > 0 && segmentPath(number) === path ? number : undefined;
}
