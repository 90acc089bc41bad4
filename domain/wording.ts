/** `1 file`, `2,000 files`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

const MOST_NAMED = 5;

/** `a, b, c, d, e and 2 more`. */
export function firstFew(items: readonly string[], separator = ', '): string {
  const rest = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(separator) + (rest > 0 ? ` and ${rest} more` : '');
}

const UNITS = ['kB', 'MB', 'GB', 'TB', 'PB'];

/** `512 B`, `1.5 GB`. */
export function byteSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length);
  return power === 0 ? `${Math.round(bytes)} B` : `${(bytes / 1000 ** power).toFixed(1)} ${UNITS[power - 1]}`;
}

/** `2026-05-14`, in UTC. */
export function dayOf(date: Date): string {
  return date.toISOString().slice(0, 10);
}

/** For a log or a terminal, where a line break or an escape sequence in a name must not take effect. */
export function oneLine(text: string): string {
  return text.replace(/\s*[\p{Cc}\u2028\u2029][\s\p{Cc}]*/gu, ' ');
}

const KEPT_AT_EACH_END = 300;

/** For a message that quotes a damaged file, whose one line may be of any length and hold anything. */
export function abridged(text: string): string {
  const isLong = text.length > 2 * KEPT_AT_EACH_END;
  return oneLine(isLong ? `${text.slice(0, KEPT_AT_EACH_END)}…${text.slice(-KEPT_AT_EACH_END)}` : text);
}
