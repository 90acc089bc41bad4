import { UsageError } from '../failures';
import { longestWaitOf } from './cron';
import { DAY_MS, HOUR_MS } from './quantities';
import type { TimeWindow } from './window';

export type Timing = { readonly everyMs: number } | { readonly cron: string };

export interface ScheduleSettings {
  readonly timing: Timing;
  /** Of the cron expression and of the window. */
  readonly timeZone: string;
  /** The rest are the fixity schedule's alone. */
  readonly periodMs?: number;
  readonly window?: TimeWindow;
  readonly bytesPerSecond?: number;
}

/** Each starts a run of the kind that it is named for, with this request. */
export const SCHEDULED_WORK = {
  fixity: { timing: { everyMs: DAY_MS }, request: { repair: true } },
  replication: { timing: { everyMs: HOUR_MS }, request: {} },
  watch: { timing: { everyMs: HOUR_MS }, request: {} },
  report: { timing: { cron: '0 0 1 * *' }, request: {} },
} as const satisfies Record<string, { timing: Timing; request: object }>;

export type ScheduleName = keyof typeof SCHEDULED_WORK;

export const SCHEDULE_NAMES = Object.keys(SCHEDULED_WORK) as ScheduleName[];

export interface Schedule {
  readonly name: ScheduleName;
  readonly settings: ScheduleSettings;
  readonly paused: boolean;
  /** An interval is counted from this instant. */
  readonly since: Date;
}

/** Stands in a run for the person who started it. */
export const THE_SCHEDULE = 'the schedule';

const FIRST_PERIOD_MS = 90 * DAY_MS;

export function isScheduled(run: { readonly startedBy: string }): boolean {
  return run.startedBy === THE_SCHEDULE;
}

/** Whom a run's events name. */
export function personBehind(run: { readonly startedBy: string }): string | undefined {
  return isScheduled(run) ? undefined : run.startedBy;
}

export function defaultSchedule(name: ScheduleName, since: Date): Schedule {
  return { name, settings: { timing: SCHEDULED_WORK[name].timing, timeZone: 'UTC' }, paused: false, since };
}

export function scheduleNamed(text: string): ScheduleName {
  const name = SCHEDULE_NAMES.find((each) => each === text.toLowerCase());
  if (name) return name;
  throw new UsageError(
    'unknown-schedule',
    `There is no schedule "${text}". The schedules are ${SCHEDULE_NAMES.join(', ')}.`,
  );
}

/** Within how long every copy must be read again. */
export function periodOf({ periodMs = FIRST_PERIOD_MS }: ScheduleSettings): number {
  return periodMs;
}

/** A copy last verified before this is due. It is taken early, so that it has been read by the end of its period. */
export function dueBefore(settings: ScheduleSettings, now: Date): Date {
  const period = periodOf(settings);
  const untilNextStart = 'everyMs' in settings.timing ? settings.timing.everyMs : longestWaitOf(settings.timing.cron);
  return new Date(now.getTime() - Math.max(0, period - Math.max(period / 10, untilNextStart)));
}
