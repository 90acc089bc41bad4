import type { ScheduleAmendment } from '../../../domain/schedules/amend';
import { SCHEDULE_NAMES } from '../../../domain/schedules/schedule';
import type { EngineContext } from '../../services/context';
import {
  listSchedules,
  type ScheduleSummary,
  setSchedule,
  setSchedulePaused,
  triggerSchedule,
} from '../../services/schedules';
import type { Call, Definition } from '../call';
import { instant, table } from '../layout';
import { withEngine } from '../session';

const NAME = SCHEDULE_NAMES.join(', ');
const NO_WORKER = 'Scheduled work waits until "legajo serve" or "legajo worker" is running, and neither is now.';

export const define: Definition = (command, call) => {
  command
    .command('list', { isDefault: true })
    .description('each schedule, its last run and its next start')
    .action(() =>
      withEngine(call, async (context, attendant) => {
        const [schedules, hasWorker] = [await listSchedules(context), await attendant.hasStandingWorker()];
        call.answer({ schedules, hasWorker }, () => withAdvice(scheduleTable(schedules), hasWorker));
      }),
    );

  command
    .command('set')
    .description('change when a schedule starts; what is left out stays as it is')
    .argument('<name>', NAME)
    .option('--every <time>', 'an interval, such as 30m, 6h or 7d, counted from now')
    .option('--cron <expression>', 'five fields, such as "30 2 * * *"')
    .option('--time-zone <zone>', 'of --cron and --window, such as Europe/Madrid; UTC at first')
    .option('--period <time>', 'fixity: every copy is read again within this time; 90d at first')
    .option('--window <from-to>', 'fixity: read only in this part of the day, such as 22:00-06:00; or none')
    .option('--rate <bytes>', 'fixity: read at most this much a second, such as 50MB; or none')
    .action((name: string, amendment: ScheduleAmendment) =>
      show(call, (context) => setSchedule(context, name, amendment)),
    );

  command
    .command('pause')
    .description('start no more runs; one that has started goes on')
    .argument('<name>', NAME)
    .action((name: string) => show(call, (context) => setSchedulePaused(context, name, true)));

  command
    .command('resume')
    .description('start runs again')
    .argument('<name>', NAME)
    .action((name: string) => show(call, (context) => setSchedulePaused(context, name, false)));

  command
    .command('trigger')
    .description('start a run now, without waiting for it to end')
    .argument('<name>', NAME)
    .action((name: string) => show(call, (context) => triggerSchedule(context, name), triggerLines));
};

function show(
  call: Call,
  act: (context: EngineContext) => Promise<ScheduleSummary>,
  linesOf = (schedule: ScheduleSummary): string[] => scheduleTable([schedule]),
): Promise<void> {
  return withEngine(call, async (context, attendant) => {
    const [schedule, hasWorker] = [await act(context), await attendant.hasStandingWorker()];
    call.answer({ ...schedule, hasWorker }, () => withAdvice(linesOf(schedule), hasWorker));
  });
}

function triggerLines({ name, lastRun }: ScheduleSummary): string[] {
  return lastRun?.status === 'running'
    ? [`The last ${name} run, ${lastRun.id}, has not ended, so no other is started.`]
    : [`Asked for a ${name} run. "legajo runs list" shows it once it has started.`];
}

function withAdvice(lines: string[], hasWorker: boolean): string[] {
  return hasWorker ? lines : [...lines, '', NO_WORKER];
}

function scheduleTable(schedules: readonly ScheduleSummary[]): string[] {
  return table([
    ['NAME', 'WHEN', 'NEXT START', 'LAST RUN'],
    ...schedules.map(({ name, description, paused, nextStart, lastRun }) => [
      name,
      description,
      paused ? 'paused' : instant(nextStart) || 'never',
      lastRun && `${instant(lastRun.startedAt)} ${lastRun.status}`,
    ]),
  ]);
}
