import { randomUUID } from 'node:crypto';
import { campaignReport } from '../../../apps/services/fixity';
import { problemsOfPass } from '../../../apps/services/migration-reports';
import { watchOutcome } from '../../../apps/services/watch';
import { error, type Problem, warning } from '../../../domain/problem';
import { createRun, type RunKind, setRunProblems, setRunStatus } from '../../../infra/catalogue/runs';
import { contextOf } from '../../support/in-process';
import { newArchive } from '../../support/legajo';

const FORK = error('log-forked', 'The log in store vault has forked.');
const BEHIND = warning('store-offline', 'The books of store vault are behind.');

let context: Awaited<ReturnType<typeof contextOf>>;

beforeAll(async () => {
  context = await contextOf(await newArchive());
});

async function endedRun(kind: RunKind, problem: Problem, status: 'done' | 'cancelled' = 'done') {
  const [{ db }, id] = [context.archive.catalogue, randomUUID()];
  await createRun(db, { id, kind, request: {}, startedBy: 'operator' });
  await setRunProblems(db, id, [problem]);
  await setRunStatus(db, id, status);
  return id;
}

it.each([
  ['fixity', campaignReport],
  ['watch', watchOutcome],
] as const)('tells what a %s run met as it closed, and calls it well only if that is no error', async (kind, read) => {
  expect(await read(context, await endedRun(kind, FORK))).toMatchObject({ allIsWell: false, problems: [FORK] });
  expect(await read(context, await endedRun(kind, BEHIND))).toMatchObject({ allIsWell: true, problems: [BEHIND] });
});

it('tells what a migration met as it closed, and then why it stopped', async () => {
  expect(await problemsOfPass(context, await endedRun('migration', FORK, 'cancelled'))).toEqual([
    FORK,
    error('run-cancelled', 'The run is cancelled. The versions that it made stay.'),
  ]);
});
