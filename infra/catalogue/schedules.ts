import {
  defaultSchedule,
  periodOf,
  type Schedule,
  type ScheduleName,
  THE_SCHEDULE,
} from '../../domain/schedules/schedule';
import type { Database } from './database';
import { jsonText } from './json';

/** One that nobody has set has its defaults, counted from the archive's founding. */
export async function getSchedule(db: Database, name: ScheduleName): Promise<Schedule> {
  const [row] = await db.$queryRaw<
    Schedule[]
  >`SELECT name, settings, paused, since FROM "Schedule" WHERE name = ${name}`;
  return row ?? defaultSchedule(name, (await db.archive.findFirstOrThrow()).createdAt);
}

export async function saveSchedule(db: Database, { name, settings, paused, since }: Schedule): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "Schedule" (name, settings, paused, since)
    VALUES (${name}, ${jsonText(settings)}::jsonb, ${paused}, ${since.toISOString()}::timestamptz)
    ON CONFLICT (name) DO UPDATE SET settings = excluded.settings, paused = excluded.paused, since = excluded.since`;
}

/** The policy's period, in milliseconds: a copy that was last verified longer ago than this is overdue. */
export async function fixityPeriodMs(db: Database): Promise<number> {
  return periodOf((await getSchedule(db, 'fixity')).settings);
}

export interface ScheduledRun {
  readonly id: string;
  readonly status: string;
  readonly startedAt: Date;
}

export async function lastScheduledRun(db: Database, name: ScheduleName): Promise<ScheduledRun | undefined> {
  const run = await db.run.findFirst({
    where: { kind: name, startedBy: THE_SCHEDULE },
    orderBy: { startedAt: 'desc' },
    select: { id: true, status: true, startedAt: true },
  });
  return run ?? undefined;
}
