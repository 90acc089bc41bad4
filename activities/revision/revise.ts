import { BadInput } from '../../domain/failures';
import type { Mishap } from '../../domain/ingest/standing';
import { error, warning } from '../../domain/problem';
import type { RevisionStatus } from '../../domain/revision/change';
import { versionNotMade } from '../../domain/revision/events';
import { findPackage } from '../../infra/catalogue/packages';
import { type Draft, draftOf, revisionWithDraft, setDraft } from '../../infra/revision/drafts';
import { getRevision, outcomeOfRevision, setOutcome } from '../../infra/revision/queue';
import { dropResults } from '../../infra/revision/results';
import { commitDraft, giveUpDraft, isAlreadyCommitted } from './commit';
import { Job } from './job';
import { prepareDraft } from './prepare';
import { spreadVersion } from './spread';

/** A staging disc that spoils files this often will not do better the next time. */
const MAX_DRAFTS = 3;

/** Builds the next version, or gives nothing if nothing changes. */
type Prepare = (job: Job) => Promise<Draft | undefined>;

/** Verify, build, validate, write to one store and register, write to the rest. It goes on from wherever a try stopped. */
export async function revise(job: Job, prepare: Prepare = prepareDraft): Promise<void> {
  // Cleared here as well as at the conclusion, which may fall to a worker on another machine.
  try {
    await takeThroughSteps(job, prepare);
  } catch (thrown) {
    if (thrown instanceof BadInput) await job.staging.clear();
    throw thrown;
  }
  await job.staging.clear();
}

async function takeThroughSteps(job: Job, prepare: Prepare): Promise<void> {
  const { db, order } = job;
  const before = await outcomeOfRevision(db, order.id);
  if (before.status !== 'waiting') return;
  await finishInterrupted(job);
  if (before.version === undefined && !(await makeVersion(job, prepare)))
    return setOutcome(db, order.id, { status: 'unchanged' });

  const leftBehind = await spreadVersion(job);
  const { problems } = await outcomeOfRevision(db, order.id);
  await setOutcome(db, order.id, { status: 'done', problems: [...problems, ...leftBehind] });
}

/** Ends a revision, however it went. After a mishap the package is as it was, unless a store has the new version whole. */
export async function conclude(job: Job, mishap: Mishap | undefined): Promise<RevisionStatus> {
  const { db, order } = job;
  if (mishap && (await outcomeOfRevision(db, order.id)).status === 'waiting') {
    await undoOrCommit(job);
    await recordMishap(job, mishap);
  }
  await dropResults(db, order.id);
  await job.staging.clear();
  return (await outcomeOfRevision(db, order.id)).status;
}

/** A worker that died let go of the lock, so another revision may find the package half changed. */
async function finishInterrupted({ workshop, db, order, signal }: Job): Promise<void> {
  const id = await revisionWithDraft(db, order.packageId);
  const draft = id === undefined || id === order.id ? undefined : await draftOf(db, id);
  if (id === undefined || !draft) return;
  const { path } = await findPackage(db, order.packageId);
  await commitDraft(new Job(workshop, await getRevision(db, id), path, signal), draft);
}

/** False if there is nothing to change. */
async function makeVersion(job: Job, prepare: Prepare): Promise<boolean> {
  const { db, order } = job;
  const unfinished = await draftOf(db, order.id);
  if (unfinished && (await commitDraft(job, unfinished))) return true;
  await undoAbandoned(job);
  for (let drafts = 0; drafts < MAX_DRAFTS; drafts++) {
    const draft = await prepare(job);
    if (!draft) return false;
    await setDraft(db, order.id, draft);
    if (await commitDraft(job, draft)) return true;
  }
  throw new BadInput(
    'staging-failing',
    `Files in ${job.archive.stagingRoot} keep being lost or spoilt. Check its disc.`,
  );
}

/** A store that was offline when a change was given up may still hold part of it, or all. The latter is written over. */
async function undoAbandoned(job: Job): Promise<void> {
  await giveUpDraft(job).catch((thrown: unknown) => {
    if (!isAlreadyCommitted(thrown)) throw thrown;
  });
}

async function undoOrCommit(job: Job): Promise<void> {
  const draft = await draftOf(job.db, job.order.id);
  if (!draft) return;
  try {
    await giveUpDraft(job);
  } catch (thrown) {
    if (!isAlreadyCommitted(thrown)) throw thrown;
    await commitDraft(job, draft);
  }
}

async function recordMishap(job: Job, mishap: Mishap): Promise<void> {
  const { id } = job.order;
  const { version, problems } = await outcomeOfRevision(job.db, id);
  const problem =
    mishap.kind === 'failed' ? error(mishap.code, mishap.message) : warning('cancelled', 'It was cancelled.');
  if (version !== undefined) {
    const message = `${problem.message} Some stores may not have version ${version} yet. "legajo store sync" brings them up to date.`;
    return setOutcome(job.db, id, { status: 'done', problems: [...problems, warning('store-behind', message)] });
  }
  if (mishap.kind === 'failed') await job.log([versionNotMade(problem.message)]);
  await setOutcome(job.db, id, { status: mishap.kind, problems: [problem] });
}
