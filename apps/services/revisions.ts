import { randomUUID } from 'node:crypto';
import { isError, type Problem } from '../../domain/problem';
import type { Change, RevisionOutcome } from '../../domain/revision/change';
import { createRun, getRun, setRunProblems } from '../../infra/catalogue/runs';
import { outcomesOfRun, queueRevisions } from '../../infra/revision/queue';
import type { Context, EngineContext } from './context';
import type { RunKey } from './engine';
import { problemsOfRun } from './run-problems';

export interface RevisionRunOutcome {
  readonly runId: string;
  readonly allIsWell: boolean;
  /** In the order asked. */
  readonly revisions: readonly RevisionOutcome[];
  /** Those of the run as a whole. */
  readonly problems: readonly Problem[];
}

/** Starts a run that gives each package a new version. `problems` were found in the order, and are told with its outcome. */
export async function startRevisions(
  { archive, engine, person }: EngineContext,
  changes: readonly { readonly packageId: string; readonly change: Change }[],
  problems: readonly Problem[] = [],
): Promise<RunKey> {
  const run = { id: randomUUID(), kind: 'revision' } as const;
  await archive.catalogue.transaction(async (db) => {
    await createRun(db, { ...run, request: { packages: changes.length }, startedBy: person });
    await setRunProblems(db, run.id, problems);
    await queueRevisions(
      db,
      changes.map((each) => ({ ...each, id: randomUUID(), runId: run.id, person })),
    );
  });
  await engine.start(run);
  return run;
}

export async function revisionOutcome({ archive }: Context, runId: string): Promise<RevisionRunOutcome> {
  const { db } = archive.catalogue;
  const [run, revisions] = await Promise.all([getRun(db, runId), outcomesOfRun(db, runId)]);
  const problems = problemsOfRun(run, 'The versions that it made stay.');
  const allIsWell =
    !problems.some(isError) && revisions.every(({ status }) => status === 'done' || status === 'unchanged');
  return { runId, allIsWell, revisions, problems };
}
