import { UsageError } from '../failures';
import type { Happening } from '../premis/occasion';
import { byteSize } from '../wording';
import { durationText, parseDuration, parseRate } from './quantities';
import { periodOf, type Schedule, type Timing } from './schedule';
import { parseTimeZone, parseWindow, windowText } from './window';

/** As a person writes them. What is left out stays as it is, and `none` clears a window or a rate. */
export interface ScheduleAmendment {
  readonly every?: string;
  readonly cron?: string;
  readonly timeZone?: string;
  readonly period?: string;
  readonly window?: string;
  readonly rate?: string;
}

export function amended(schedule: Schedule, amendment: ScheduleAmendment, now: Date): Schedule {
  const { every, cron, timeZone, period, window, rate } = amendment;
  const { name, settings } = schedule;
  const isGiven = (text: string | undefined): boolean => text !== undefined;
  if (![every, cron, timeZone, period, window, rate].some(isGiven))
    throw new UsageError('nothing-to-change', 'Say what to change, such as --every 6h.');
  if (name !== 'fixity' && [period, window, rate].some(isGiven))
    throw new UsageError('not-for-this-schedule', 'Only the fixity schedule has a period, a window and a rate.');

  const timing = timingIn(amendment);
  return {
    ...schedule,
    since: timing ? now : schedule.since,
    settings: {
      timing: timing ?? settings.timing,
      timeZone: timeZone === undefined ? settings.timeZone : parseTimeZone(timeZone),
      periodMs: period === undefined ? settings.periodMs : parseDuration(period),
      window: optional(window, parseWindow, settings.window),
      bytesPerSecond: optional(rate, parseRate, settings.bytesPerSecond),
    },
  };
}

/** `every 1d, each copy within 90d, 22:00-06:00 UTC`. */
export function scheduleText({ name, settings }: Schedule): string {
  const { timing, timeZone, window, bytesPerSecond } = settings;
  return [
    'cron' in timing ? `cron "${timing.cron}" ${timeZone}` : `every ${durationText(timing.everyMs)}`,
    name === 'fixity' ? `each copy within ${durationText(periodOf(settings))}` : [],
    window ? `${windowText(window)} ${timeZone}` : [],
    bytesPerSecond === undefined ? [] : `at most ${byteSize(bytesPerSecond)}/s`,
  ]
    .flat()
    .join(', ');
}

export function scheduleChanged(before: Schedule, after: Schedule): Happening {
  const happening = { type: 'administration', outcome: 'success' } as const;
  if (before.paused !== after.paused)
    return { ...happening, detail: `Schedule ${after.name} ${after.paused ? 'paused' : 'resumed'}` };
  return {
    ...happening,
    detail: `Schedule ${after.name} set to ${scheduleText(after)}`,
    note: `It was ${scheduleText(before)}.`,
  };
}

function timingIn({ every, cron }: ScheduleAmendment): Timing | undefined {
  if (every !== undefined && cron !== undefined)
    throw new UsageError('two-timings', 'Give --every or --cron, not both.');
  if (every !== undefined) return { everyMs: parseDuration(every) };
  if (cron === undefined) return undefined;
  const fields = cron.trim().split(/\s+/);
  if (fields.length === 5) return { cron: fields.join(' ') };
  throw new UsageError(
    'bad-cron',
    `"${cron}" is not a cron expression. Give five fields (minute, hour, day, month, weekday), as "30 2 * * *".`,
  );
}

function optional<Value>(text: string | undefined, parse: (text: string) => Value, old?: Value): Value | undefined {
  if (text === undefined) return old;
  return text.trim().toLowerCase() === 'none' ? undefined : parse(text);
}
