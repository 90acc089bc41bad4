import { ScheduleNotFoundError, type ScheduleOptions, type ScheduleSpec } from '@temporalio/client';
import { messageOf, UsageError } from '../../domain/failures';
import type { Schedule, ScheduleName } from '../../domain/schedules/schedule';
import type { Archive } from '../../infra/archive/archive';
import { SCHEDULED_START } from '../../workflows/names';
import { scheduledQueueOf } from '../worker/queues';
import { type Engine, unreachable } from './engine';

/** An archive's schedules, as Temporal holds them. */
export class Timetable {
  constructor(
    private readonly archive: Archive,
    private readonly engine: Engine,
  ) {}

  /** Makes Temporal's schedule agree with this one. One that already does is left alone. */
  async put(schedule: Schedule): Promise<void> {
    const options = this.optionsOf(schedule);
    try {
      const handle = this.engine.client.schedule.getHandle(options.scheduleId);
      const held = await handle.describe().catch((thrown: unknown) => {
        if (!(thrown instanceof ScheduleNotFoundError)) throw thrown;
      });
      if (!held) await this.engine.client.schedule.create(options);
      else if (held.state.note !== options.state.note || held.state.paused !== schedule.paused)
        await handle.update(() => options);
    } catch (thrown) {
      // Temporal's client throws a TypeError for a timing that the server cannot read.
      if (thrown instanceof TypeError)
        throw new UsageError('bad-cron', `The ${schedule.name} schedule cannot be set so: ${messageOf(thrown)}.`);
      throw unreachable(this.engine.place, thrown);
    }
  }

  async nextStart(name: ScheduleName): Promise<Date | undefined> {
    const { info } = await this.engine.reaching(this.engine.client.schedule.getHandle(this.idOf(name)).describe());
    return info.nextActionTimes[0];
  }

  async trigger(name: ScheduleName): Promise<void> {
    await this.engine.reaching(this.engine.client.schedule.getHandle(this.idOf(name)).trigger('SKIP'));
  }

  private idOf(name: ScheduleName): string {
    return `legajo-${this.archive.id}-${name}`;
  }

  private optionsOf(schedule: Schedule): ScheduleOptions & { state: { note: string } } {
    const { name, paused } = schedule;
    const spec = specOf(schedule);
    return {
      scheduleId: this.idOf(name),
      spec,
      action: {
        type: 'startWorkflow',
        workflowType: SCHEDULED_START,
        taskQueue: scheduledQueueOf(this.archive),
        args: [name],
      },
      // A machine that is off at night makes up, once, for the starts that it missed.
      policies: { overlap: 'SKIP', catchupWindow: '7 days' },
      // Temporal gives a timing back in another form than it was set in, so the note is what is compared.
      state: { paused, note: JSON.stringify(spec) },
    };
  }
}

function specOf({ settings: { timing, timeZone }, since }: Schedule): ScheduleSpec {
  if ('cron' in timing) return { cronExpressions: [timing.cron], timezone: timeZone };
  // Temporal counts intervals from 1970, in whole seconds. The first start is to come one interval after `since`.
  const origin = Math.floor(since.getTime() / 1000) * 1000;
  return {
    intervals: [{ every: timing.everyMs, offset: origin % timing.everyMs }],
    startAt: new Date(origin + timing.everyMs),
  };
}
