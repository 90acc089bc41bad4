import { UsageError } from '../../domain/failures';
import type { DeliveryStatus } from '../../domain/ingest/standing';
import type { Database } from '../../infra/catalogue/database';
import { countDeliveries, type Delivery, findDeliveries, listDeliveries } from '../../infra/catalogue/deliveries';
import { findRun, getRun, listRuns, type Run, type RunStatus } from '../../infra/catalogue/runs';
import { listSteps, type Step } from '../../infra/catalogue/steps';
import type { Context, EngineContext } from './context';
import { outcomeOf, type WorkOutcome } from './outcomes';
import { progressOf } from './progress';

export interface RunSummary extends Omit<Run, 'request' | 'result'> {
  /** How many of its works are in each state. */
  readonly works: Partial<Record<DeliveryStatus, number>>;
}

export interface RunDetail extends RunSummary {
  readonly request: object;
  readonly result?: object;
  readonly packages: readonly (WorkOutcome & { steps: Omit<Step, 'deliveryId'>[] })[];
}

/** A run, or one of its works. */
export interface Chosen {
  readonly run: Run;
  readonly deliveries: readonly Delivery[];
}

export async function summariseRuns(
  context: Context,
  filter: { status?: RunStatus; limit?: number },
): Promise<RunSummary[]> {
  const summaries: RunSummary[] = [];
  for (const run of await listRuns(context.archive.catalogue.db, filter)) summaries.push(await summaryOf(context, run));
  return summaries;
}

export async function showRun(context: Context, reference: string): Promise<RunDetail> {
  const { db } = context.archive.catalogue;
  const { run, deliveries } = await choose(db, reference);
  const packages: RunDetail['packages'][number][] = [];
  for (const delivery of deliveries) {
    const steps = await listSteps(db, { id: delivery.id });
    packages.push({
      ...(await outcomeOf(db, delivery)),
      steps: steps.map(({ name, startedAt, endedAt, progress, waitingFor }) => ({
        name,
        startedAt,
        endedAt,
        progress,
        waitingFor,
      })),
    });
  }
  return { ...(await summaryOf(context, run)), request: run.request, result: run.result, packages };
}

/** What the run has stored stays. The rest of its works are set aside, and can be retried. */
export async function cancelRun({ archive, engine }: EngineContext, reference: string): Promise<Run> {
  const run = await findRun(archive.catalogue.db, reference);
  if (!run) throw new UsageError('unknown-run', `There is no run "${reference}". "legajo runs list" shows them.`);
  if (run.status !== 'running')
    throw new UsageError('run-ended', `Run ${run.id} has already ended: it is ${run.status}.`);
  await engine.cancel(run);
  return run;
}

/** A run's identifier names all of its works, and a package's identifier names one. A unique prefix will do. */
export async function choose(db: Database, reference: string): Promise<Chosen> {
  const run = await findRun(db, reference);
  const [delivery, ...others] = await findDeliveries(db, reference);
  if (run && !delivery) return { run, deliveries: await listDeliveries(db, { runId: run.id }) };
  if (!delivery)
    throw new UsageError('unknown-run', `There is no run or work "${reference}". "legajo runs list" shows them.`);
  if (run || others.length > 0)
    throw new UsageError('ambiguous-run', `Several runs or works start with "${reference}". Give more of it.`);
  return { run: await getRun(db, delivery.runId), deliveries: [delivery] };
}

async function summaryOf(context: Context, run: Run): Promise<RunSummary> {
  const { id, kind, status, startedBy, startedAt, endedAt, problems, progress } = run;
  const waitingFor = status === 'running' ? (await progressOf(context, id)).waitingFor : run.waitingFor;
  return {
    id,
    kind,
    status,
    startedBy,
    startedAt,
    endedAt,
    waitingFor,
    problems,
    progress,
    works: await countDeliveries(context.archive.catalogue.db, id),
  };
}
