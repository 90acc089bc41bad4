import { randomUUID } from 'node:crypto';
import { amended, type ScheduleAmendment, scheduleChanged, scheduleText } from '../../domain/schedules/amend';
import {
  periodOf,
  type Schedule,
  SCHEDULE_NAMES,
  type ScheduleName,
  scheduleNamed,
  type ScheduleSettings,
} from '../../domain/schedules/schedule';
import { recordEvents } from '../../infra/archive/events';
import { getSchedule, lastScheduledRun, saveSchedule, type ScheduledRun } from '../../infra/catalogue/schedules';
import type { EngineContext } from './context';
import { Timetable } from './timetable';

export interface ScheduleSummary extends ScheduleSettings {
  readonly name: ScheduleName;
  /** Its settings, in words. */
  readonly description: string;
  readonly paused: boolean;
  readonly nextStart?: Date;
  readonly lastRun?: ScheduledRun;
}

/** Gives Temporal the schedules that the catalogue holds, in case it has lost them or never had them. */
export async function installSchedules(context: EngineContext): Promise<void> {
  for (const name of SCHEDULE_NAMES) await change(context, name, (schedule) => schedule);
}

export async function listSchedules(context: EngineContext): Promise<ScheduleSummary[]> {
  await installSchedules(context);
  return Promise.all(SCHEDULE_NAMES.map((name) => summaryOf(context, name)));
}

export async function setSchedule(
  context: EngineContext,
  name: string,
  amendment: ScheduleAmendment,
): Promise<ScheduleSummary> {
  await change(context, scheduleNamed(name), (schedule) => amended(schedule, amendment, new Date()));
  return summaryOf(context, scheduleNamed(name));
}

/** A run that has started goes on. */
export async function setSchedulePaused(
  context: EngineContext,
  name: string,
  paused: boolean,
): Promise<ScheduleSummary> {
  await change(context, scheduleNamed(name), (schedule) =>
    schedule.paused === paused ? schedule : { ...schedule, paused },
  );
  return summaryOf(context, scheduleNamed(name));
}

/** Starts its work now, even if it is paused, unless its last run has not ended. */
export async function triggerSchedule(context: EngineContext, name: string): Promise<ScheduleSummary> {
  await change(context, scheduleNamed(name), (schedule) => schedule);
  const summary = await summaryOf(context, scheduleNamed(name));
  await new Timetable(context.archive, context.engine).trigger(summary.name);
  return summary;
}

/** Temporal goes first, since only it can tell whether a cron expression is good. */
function change(
  { archive, engine, person }: EngineContext,
  name: ScheduleName,
  alter: (schedule: Schedule) => Schedule,
): Promise<void> {
  const { catalogue } = archive;
  return catalogue.locks.with(`schedule ${name}`, async () => {
    const before = await getSchedule(catalogue.db, name);
    const after = alter(before);
    await new Timetable(archive, engine).put(after);
    if (after === before) return;
    await catalogue.transaction(async (db) => {
      await saveSchedule(db, after);
      await recordEvents(db, { key: randomUUID(), person }, [scheduleChanged(before, after)]);
    });
  });
}

async function summaryOf({ archive, engine }: EngineContext, name: ScheduleName): Promise<ScheduleSummary> {
  const { db } = archive.catalogue;
  const schedule = await getSchedule(db, name);
  const { settings, paused } = schedule;
  return {
    name,
    description: scheduleText(schedule),
    paused,
    ...settings,
    periodMs: name === 'fixity' ? periodOf(settings) : undefined,
    nextStart: paused ? undefined : await new Timetable(archive, engine).nextStart(name),
    lastRun: await lastScheduledRun(db, name),
  };
}
