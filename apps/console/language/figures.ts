import { language } from './translate';

const UNITS = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];
const SPANS = Object.entries({ day: 86_400_000, hour: 3_600_000, minute: 60_000 });
const NONE = '—';

/** The browser's own variety of the language, for the order of a date and the hours of a day. */
const region = navigator.languages.find((each) => each.startsWith(language)) ?? language;

const moments = new Intl.DateTimeFormat(region, { dateStyle: 'medium', timeStyle: 'short' });
const days = new Intl.DateTimeFormat(region, { dateStyle: 'medium', timeZone: 'UTC' });
const months = new Intl.DateTimeFormat(region, { month: 'short', year: 'numeric', timeZone: 'UTC' });

export const count = (number: number): string => number.toLocaleString(language);

export function size(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  return `${(bytes / 1000 ** power).toLocaleString(language, { maximumFractionDigits: 1 })}\u00a0${UNITS[power] ?? ''}`;
}

/** In the largest unit that leaves no rest. */
export function duration(ms: number): string {
  const [unit, length] = SPANS.find(([, each]) => ms % each === 0) ?? ['second', 1000];
  return (ms / length).toLocaleString(language, { style: 'unit', unit, unitDisplay: 'long' });
}

/** In the reader's own time zone. */
export const moment = (iso?: string | null): string => (iso ? moments.format(new Date(iso)) : NONE);

/** A calendar date, which is the same in every time zone. */
export const day = (date?: string | null): string => (date ? days.format(new Date(date)) : NONE);

export const month = (yearAndMonth: string): string => months.format(new Date(yearAndMonth));

export const lastName = (path: string): string => path.replace(/\/$/, '').split('/').at(-1) ?? path;
