import { SCHEDULED_WORK, type ScheduleName, THE_SCHEDULE } from '../../domain/schedules/schedule';
import { createRun } from '../../infra/catalogue/runs';
import { lastScheduledRun } from '../../infra/catalogue/schedules';
import { durably } from '../durably';
import type { Workshop } from '../workshop';

export interface ScheduleActivities {
  /** Answers with the run to carry out: the new one, or the schedule's last if that has not ended. */
  readonly openScheduledRun: (name: ScheduleName, newRunId: string) => Promise<string>;
}

export function scheduleActivities({ archive }: Workshop): ScheduleActivities {
  const { db } = archive.catalogue;
  return {
    openScheduledRun: (name, id) =>
      durably(async () => {
        const last = await lastScheduledRun(db, name);
        if (last?.status === 'running') return last.id;
        await createRun(db, { id, kind: name, request: SCHEDULED_WORK[name].request, startedBy: THE_SCHEDULE });
        return id;
      }),
  };
}
