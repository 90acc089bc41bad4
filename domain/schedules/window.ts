import { UsageError } from '../failures';

/** A part of every day, in minutes after midnight. It may go past midnight. */
export interface TimeWindow {
  readonly from: number;
  readonly to: number;
}

const TIME = String.raw`([01]?\d|2[0-3]|24(?=:00)):([0-5]\d)`;
const WINDOW = new RegExp(String.raw`^${TIME}\s*[-–]\s*${TIME}$`);
const MINUTES_A_DAY = 24 * 60;

/** `22:00-06:00`. */
export function parseWindow(text: string): TimeWindow {
  const [, fromHour, fromMinute, toHour, toMinute] = WINDOW.exec(text.trim()) ?? [];
  const [from, to] = [minutesOf(fromHour, fromMinute), minutesOf(toHour, toMinute)];
  if (!Number.isNaN(from) && from !== to) return { from, to };
  throw new UsageError('bad-window', `"${text}" is not a part of the day. Write two different times, as 22:00-06:00.`);
}

export function windowText({ from, to }: TimeWindow): string {
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return [from, to].map((minutes) => `${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`).join('-');
}

/** The zone's name as the time zone database spells it. */
export function parseTimeZone(text: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone: text.trim() }).resolvedOptions().timeZone;
  } catch {
    throw new UsageError('bad-time-zone', `"${text}" is not a time zone. Name one such as Europe/Madrid, or UTC.`);
  }
}

export function isWithin({ from, to }: TimeWindow, timeZone: string, instant: Date): boolean {
  const clock = instant.toLocaleTimeString('en-GB', { timeZone, hourCycle: 'h23' }).split(':');
  const now = minutesOf(clock[0], clock[1]);
  return from < to ? from <= now && now < to : from <= now || now < to;
}

function minutesOf(hour: string | undefined, minute: string | undefined): number {
  return (Number(hour) * 60 + Number(minute)) % MINUTES_A_DAY;
}
