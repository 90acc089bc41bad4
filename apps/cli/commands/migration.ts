import type { Command } from 'commander';
import { UsageError } from '../../../domain/failures';
import { TARGETS } from '../../../domain/migration/terms';
import { pathToText } from '../../../domain/naming/delivered-path';
import { isError } from '../../../domain/problem';
import type { Context, EngineContext } from '../../services/context';
import type { RunKey } from '../../services/engine';
import { createMigration, type DraftRequest } from '../../services/migration-drafts';
import {
  ITEMS_SHOWN,
  listMigrations,
  type MigrationReport,
  problemsOfPass,
  showMigration,
} from '../../services/migration-reports';
import {
  approveMigration,
  type Authorisation,
  cancelMigration,
  pauseMigration,
  resumeMigration,
  runMigration,
} from '../../services/migrations';
import { destinationOf, positiveNumber, repeated, startOf, wholeNumber } from '../arguments';
import type { Call, Definition } from '../call';
import { problemLines } from '../layout';
import { planTable, reportLines, sampleLines } from '../migration-lines';
import { withArchive, withEngine } from '../session';

interface SampleOptions {
  readonly sample?: string;
  readonly sampleSize: number;
}

export const define: Definition = (command, call) => {
  const onPlan = (name: string, description: string): Command =>
    command.command(name).description(description).argument('<id>', 'the plan’s UUID, or a unique prefix of it');

  withSampleOptions(command.command('create'))
    .description('draft a plan, and show what it would affect')
    .option('--from <puids>', 'the formats to leave, such as fmt/43,fmt/44', repeated)
    .option('--to <format>', TARGETS.join(', '))
    .option('--derivatives', 'convert derivatives as well as masters')
    .option(
      '--schema <name>',
      'in place of --to: convert records to dc, qualified Dublin Core; --from takes marc or mods',
    )
    .option('--norm', 'in place of --from and --to: move packages to the current packaging norm')
    .option('--depositor <name>', 'only this depositor’s packages')
    .option('--collection <folders>', 'only this collection’s packages, as FONDS/COLLECTION')
    .option('--query <query>', 'only the packages that a search finds')
    .option('--reason <text>', 'why; each new version records it')
    .option('--start <date>', 'once approved, start by itself at this time, and not before', startOf)
    .option('--every <time>', 'once approved, take in later arrivals at this interval, such as 7d')
    .action((options: DraftRequest & SampleOptions) => {
      if (options.norm && options.sample !== undefined)
        throw new UsageError('nothing-to-sample', 'A plan with --norm converts no file, so it has no sample.');
      return withArchive(call, async (context) => {
        const report = await createMigration(context, options);
        if (options.sample !== undefined) call.tell(`Drafted plan ${report.id}. Converting a sample.`);
        await answer(call, context, report, options);
      });
    });

  command
    .command('list', { isDefault: true })
    .description('every plan, the newest first')
    .action(() =>
      withArchive(call, async (context) => {
        const migrations = await listMigrations(context);
        call.answer({ migrations }, () => planTable(migrations));
      }),
    );

  withSampleOptions(onPlan('show', 'a plan’s terms, its approval, and what became of each package'))
    .option('--limit <n>', 'how many packages to list, those that failed first', wholeNumber, ITEMS_SHOWN)
    .action((id: string, options: SampleOptions & { limit: number }) =>
      withArchive(call, async (context) => answer(call, context, await showMigration(context, id, options), options)),
    );

  onPlan('approve', 'record the depositor’s authorisation')
    .requiredOption('--by <name>', 'who gave it')
    .option('--reference <text>', 'where it is written: a letter, a minute, an e-mail')
    .action((id: string, authorisation: Authorisation) =>
      withEngine(call, async (context) => {
        await approveMigration(context, id, authorisation);
        await answer(call, context, await showMigration(context, id));
      }),
    );

  onPlan('run', 'carry out an approved plan, or try again the packages that failed').action((id: string) =>
    follow(call, id, runMigration),
  );

  onPlan('pause', 'finish the packages in hand, and begin no other').action((id: string) =>
    withArchive(call, async (context) => {
      await pauseMigration(context, id);
      await answer(call, context, await showMigration(context, id));
    }),
  );

  onPlan('resume', 'go on with a paused plan').action((id: string) => follow(call, id, resumeMigration));

  onPlan('cancel', 'end a plan for good; the versions that it made stay').action((id: string) =>
    withEngine(call, async (context, attendant) => {
      const run = await cancelMigration(context, id);
      if (run) await attendant.follow(run, ({ waitingFor }) => waitingFor !== undefined);
      await answer(call, context, await showMigration(context, id));
    }),
  );
};

function withSampleOptions(command: Command): Command {
  return command
    .option(
      '--sample <dir>',
      'convert a few of its files or records into this folder, for the depositor to judge',
      (word) => pathToText(destinationOf(word)),
    )
    .option('--sample-size <n>', 'how many', positiveNumber, 5);
}

async function answer(call: Call, context: Context, report: MigrationReport, options?: SampleOptions): Promise<void> {
  if (options?.sample === undefined) {
    call.answer(report, () => reportLines(report));
    return;
  }
  const { sampleMigration } = await import('../../services/migration-samples.js');
  const order = { to: options.sample, size: options.sampleSize, signal: call.signal };
  const sample = await sampleMigration(context, report.id, order);
  call.answer({ ...report, sample }, () => [...reportLines(report), ...sampleLines(sample)], {
    allIsWell: sample.files.every((file) => 'result' in file),
  });
}

function follow(
  call: Call,
  id: string,
  start: (context: EngineContext, id: string) => Promise<RunKey | undefined>,
): Promise<void> {
  return withEngine(call, async (context, attendant) => {
    const run = await start(context, id);
    if (run) {
      call.tell(`Run ${run.id}`);
      await attendant.follow(run);
    }
    const [report, problems] = [await showMigration(context, id), run ? await problemsOfPass(context, run.id) : []];
    call.answer({ ...report, problems }, () => [...reportLines(report), ...problemLines(problems)], {
      allIsWell: !problems.some(isError) && report.outcomes.failed === 0,
    });
  });
}
