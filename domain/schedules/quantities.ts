import { UsageError } from '../failures';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

const UNITS_OF_TIME = [
  { names: /^(w|weeks?)$/, ms: 7 * DAY_MS },
  { names: /^(d|days?)$/, ms: DAY_MS, symbol: 'd' },
  { names: /^(h|hours?)$/, ms: HOUR_MS, symbol: 'h' },
  { names: /^(m|mins?|minutes?)$/, ms: MINUTE_MS, symbol: 'm' },
  { names: /^(s|secs?|seconds?)$/, ms: 1000, symbol: 's' },
];
const LONGEST_MS = 3650 * DAY_MS;

/** `90d`, `6 hours`. In milliseconds. */
export function parseDuration(text: string): number {
  const [, count, name = ''] = /^(\d+)\s*([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const ms = Number(count) * (UNITS_OF_TIME.find(({ names }) => names.test(name))?.ms ?? NaN);
  if (ms > 0 && ms <= LONGEST_MS) return ms;
  throw new UsageError(
    'bad-duration',
    `"${text}" is not a length of time from 1 second to 3,650 days. Write it as 30s, 15m, 6h, 90d or 2w.`,
  );
}

export function durationText(ms: number): string {
  const unit = UNITS_OF_TIME.find((each) => each.symbol !== undefined && ms % each.ms === 0);
  return unit?.symbol === undefined ? `${ms / 1000}s` : `${ms / unit.ms}${unit.symbol}`;
}

/** `50MB`, `1.5 GiB/s`, or a plain number. In bytes a second. */
export function parseRate(text: string): number {
  const [, count, prefix = '', binary] =
    /^(\d+(?:\.\d+)?)\s*(?:([kmg])(i)?)?b?(?:\/s)?$/.exec(text.trim().toLowerCase()) ?? [];
  const rate = Math.round(Number(count) * (binary ? 1024 : 1000) ** ['', 'k', 'm', 'g'].indexOf(prefix));
  if (rate >= 1 && Number.isSafeInteger(rate)) return rate;
  throw new UsageError('bad-rate', `"${text}" is not a number of bytes a second. Write it as 500kB, 50MB or 1GiB.`);
}
