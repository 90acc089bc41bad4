import { randomUUID } from 'node:crypto';
import { type Alert, isCritical } from '../../domain/alerts/alert';
import type { ScanTally, WatchRequest } from '../../domain/alerts/watch-run';
import { Outage } from '../../domain/failures';
import { isError, type Problem, warning } from '../../domain/problem';
import { counted } from '../../domain/wording';
import { openAlerts } from '../../infra/catalogue/alerts';
import { createRun, getRun } from '../../infra/catalogue/runs';
import type { Context, EngineContext } from './context';
import type { RunKey } from './engine';
import { problemsOfRun } from './run-problems';
import { channelStates } from './status';

export interface WatchOutcome {
  readonly runId: string;
  /** The run ended well, and no critical alert is open. */
  readonly allIsWell: boolean;
  readonly scanned?: Pick<ScanTally, 'total' | 'clean' | 'infected'>;
  readonly alerts: readonly Alert[];
  readonly problems: readonly Problem[];
}

export async function startWatch(
  { archive, engine, person }: EngineContext,
  request: WatchRequest = {},
): Promise<RunKey> {
  const run = { id: randomUUID(), kind: 'watch' } as const;
  await createRun(archive.catalogue.db, { ...run, request, startedBy: person });
  await engine.start(run);
  return run;
}

export async function watchOutcome(context: Context, runId: string): Promise<WatchOutcome> {
  const { db } = context.archive.catalogue;
  const run = await getRun(db, runId);
  const tally = run.result as ScanTally | undefined;
  if (tally?.noScanner !== undefined) {
    const fact = `The files cannot be scanned: ${tally.noScanner}.`;
    throw new Outage('no-scanner', `${fact} "legajo doctor" says how to get clamd.`);
  }

  const alerts = await openAlerts(db);
  const problems = [
    ...problemsOfRun(run),
    ...Object.entries(tally?.left ?? {}).map(([reason, files]) =>
      warning('not-scanned', `${counted(files, 'file')} not scanned: ${reason}.`),
    ),
    ...(await channelStates(context)).flatMap(({ name, failure }) =>
      failure ? [warning('channel-down', `Alerts did not go out by ${name}: ${failure.reason}.`)] : [],
    ),
  ];
  return {
    runId,
    allIsWell: !problems.some(isError) && !alerts.some(isCritical),
    scanned: tally && { total: tally.total, clean: tally.clean, infected: tally.infected },
    alerts,
    problems,
  };
}
