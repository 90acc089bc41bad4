import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError } from '../../domain/failures';
import type { IngestRequest } from '../../domain/ingest/request';
import { pathToText } from '../../domain/naming/delivered-path';
import { countDeliveries, listDeliveries } from '../../infra/catalogue/deliveries';
import { runsAfter } from '../../infra/catalogue/pages';
import { getRun, type Run, type RunKind, type RunStatus } from '../../infra/catalogue/runs';
import { type Caller, maySee } from './caller';
import { type CheckOutcome, takeCheckOutcome } from './check';
import { outcomeOf, type WorkOutcome } from './outcomes';
import { pageOf, type PageRequest } from './paging';
import { progressOf, type RunProgress } from './progress';
import { type WorkInReview, worksInReview } from './review';
import { choose, type RunDetail, type RunSummary, showRun } from './runs';

export interface RunNews extends RunProgress {
  readonly status: RunStatus;
}

export interface ListedRun extends RunSummary {
  /** Of an ingest or a check. */
  readonly sources: readonly string[];
}

const LOOK_EVERY_MS = 400;

export async function visibleRuns(
  { archive, depositors }: Caller,
  query: PageRequest & { status?: RunStatus; kind?: RunKind },
): Promise<{ runs: ListedRun[]; next?: string }> {
  const { db } = archive.catalogue;
  const { rows, next } = await pageOf(
    query,
    (stretch) => runsAfter(db, { ...query, ...stretch, depositors }),
    ({ key }) => key,
  );
  const runs: ListedRun[] = [];
  for (const { id } of rows) {
    const run = await getRun<Partial<Pick<IngestRequest, 'sources'>>>(db, id);
    runs.push({ ...run, works: await countDeliveries(db, id), sources: run.request.sources?.map(pathToText) ?? [] });
  }
  return { runs, next };
}

export async function visibleRun(caller: Caller, reference: string): Promise<RunDetail> {
  const run = await showRun(caller, reference);
  return { ...run, packages: run.packages.map((work) => veiled(caller, work)) };
}

export async function visibleWorksInReview(caller: Caller): Promise<WorkInReview[]> {
  return (await worksInReview(caller)).filter(({ id }) => maySee(caller, id));
}

/** Of every ingest, the oldest first. */
export async function visibleHeldWorks(caller: Caller): Promise<(WorkOutcome & { runId: string })[]> {
  const { db } = caller.archive.catalogue;
  const works = [];
  for (const delivery of await listDeliveries(db, { status: 'held' })) {
    const { runId, packageId } = delivery;
    // The works of a check whose findings were never taken wait for nobody.
    if (maySee(caller, packageId ?? undefined) && (await getRun(db, runId)).kind === 'ingest')
      works.push({ ...(await outcomeOf(db, delivery)), runId });
  }
  return works;
}

export async function takeVisibleCheck(caller: Caller, reference: string): Promise<CheckOutcome> {
  const outcome = await takeCheckOutcome(caller, await endedRun(caller, reference, 'check'));
  return { ...outcome, packages: outcome.packages.map((work) => veiled(caller, work)) };
}

/** The identifier of a run of this kind that has ended. */
export async function endedRun(caller: Caller, reference: string, kind: RunKind): Promise<string> {
  const run = await runNamed(caller, reference);
  if (run.kind !== kind) throw new UsageError('unknown-run', `Run ${run.id} is of the kind ${run.kind}, not ${kind}.`);
  if (run.status === 'running') throw new UsageError('run-not-ended', `Run ${run.id} has not ended yet.`);
  return run.id;
}

export async function runNews(caller: Caller, reference: string): Promise<RunNews> {
  const { id, status } = await runNamed(caller, reference);
  return { status, ...(await progressOf(caller, id)) };
}

/** How the run stands, again and again. The last is of the run when it has ended. */
export async function* followRun(caller: Caller, reference: string, signal: AbortSignal): AsyncGenerator<RunNews> {
  const { db } = caller.archive.catalogue;
  const { id } = await runNamed(caller, reference);
  for (;;) {
    const news = { status: (await getRun(db, id)).status, ...(await progressOf(caller, id)) };
    yield news;
    if (news.status !== 'running') return;
    await sleep(LOOK_EVERY_MS, undefined, { signal });
  }
}

async function runNamed({ archive }: Caller, reference: string): Promise<Run> {
  return (await choose(archive.catalogue.db, reference)).run;
}

/** A work may turn out to be one that another depositor has stored. */
function veiled<Work extends WorkOutcome>(caller: Caller, work: Work): Work {
  if (work.id === undefined || maySee(caller, work.id)) return work;
  return { ...work, status: 'duplicate', id: undefined, path: undefined, problems: [] };
}
