import { Option } from 'commander';
import { oneLine } from '../../../domain/wording';
import { RUN_STATUSES, type RunStatus } from '../../../infra/catalogue/runs';
import { acceptHeldWorks, rejectWorks, retryWorks } from '../../services/held-works';
import { cancelRun, type RunDetail, type RunSummary, showRun, summariseRuns } from '../../services/runs';
import { positiveNumber } from '../arguments';
import type { Definition } from '../call';
import { decide } from '../decide';
import { instant, problemLines, table } from '../layout';
import { withArchive, withEngine } from '../session';
import { workLines } from '../work-outcomes';

const RUN_OR_WORK = 'a run, or one work by its package identifier; a unique prefix will do';

export const define: Definition = (command, call) => {
  command
    .command('list', { isDefault: true })
    .description('the newest first')
    .addOption(new Option('--status <status>', 'only the runs in this state').choices(RUN_STATUSES))
    .option('--limit <n>', 'how many', positiveNumber, 50)
    .action((filter: { status?: RunStatus; limit: number }) =>
      withArchive(call, async (context) => {
        const runs = await summariseRuns(context, filter);
        call.answer({ runs }, () => (runs.length === 0 ? ['There are no runs.'] : runTable(runs)));
      }),
    );

  command
    .command('show')
    .description('its works, their steps and their problems')
    .argument('<id>', RUN_OR_WORK)
    .action((id: string) =>
      withArchive(call, async (context) => {
        const run = await showRun(context, id);
        call.answer(run, () => runLines(run));
      }),
    );

  command
    .command('retry')
    .description('read held and rejected works again, or accept held ones as they are')
    .argument('<id>', RUN_OR_WORK)
    .option('--accept <reason>', 'store a held work in spite of what holds it; the reason is logged')
    .action((id: string, { accept }: { accept?: string }) =>
      decide(call, (context) =>
        accept === undefined ? retryWorks(context, id) : acceptHeldWorks(context, id, accept),
      ),
    );

  command
    .command('reject')
    .description('reject held works for good')
    .argument('<id>', RUN_OR_WORK)
    .requiredOption('--reason <text>', 'why; it is logged')
    .action((id: string, { reason }: { reason: string }) =>
      decide(call, (context) => rejectWorks(context, id, reason, 'held'), { isRejection: true }),
    );

  command
    .command('cancel')
    .description('stop a run; what it has stored stays')
    .argument('<id>', 'a run, or a unique prefix of its identifier')
    .action((id: string) =>
      withEngine(call, async (context, attendant) => {
        const cancelled = await cancelRun(context, id);
        await attendant.follow(cancelled);
        const run = await showRun(context, cancelled.id);
        call.answer(run, () => runLines(run));
      }),
    );
};

function runTable(runs: readonly RunSummary[]): string[] {
  return table([
    ['RUN', 'KIND', 'STATUS', 'STARTED', 'BY', 'WORKS', 'NOTE'],
    ...runs.map(({ id, kind, status, startedAt, startedBy, works, waitingFor }) => {
      const tally = Object.entries(works).map(([state, count]) => `${count} ${state}`);
      return [id, kind, status, instant(startedAt), startedBy, tally.join(', '), waitingFor];
    }),
  ]);
}

function runLines(run: RunDetail): string[] {
  return [
    ...runTable([run]),
    ...problemLines(run.problems),
    ...run.packages.flatMap((work) => [
      '',
      ...workLines(work),
      ...table(
        work.steps.map(({ name, startedAt, endedAt, progress, waitingFor }) => [
          `  step ${name}`,
          instant(startedAt),
          endedAt ? `${((endedAt.getTime() - startedAt.getTime()) / 1000).toFixed(1)} s` : 'not finished',
          !endedAt && progress ? `${progress.files}/${progress.totalFiles} files` : '',
          !endedAt && waitingFor !== undefined ? `waiting: ${oneLine(waitingFor)}` : '',
        ]),
      ),
    ]),
  ];
}
