import type { Mishap } from '../../domain/ingest/standing';
import type { RevisionStatus } from '../../domain/revision/change';
import { withPackageLock } from '../../infra/archive/package-lock';
import { findPackage } from '../../infra/catalogue/packages';
import { getRun, setRunProgress } from '../../infra/catalogue/runs';
import { cancelWaitingRevisions, countRevisions, getRevision, outcomesOfRun } from '../../infra/revision/queue';
import { durably } from '../durably';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';
import { Job } from './job';
import { conclude, revise } from './revise';

/** Any worker can do these: one that lacks another's staging folder makes its files again. */
export interface RevisionActivities {
  /** One activity, because the package's lock must be held from the verification to the last store. */
  readonly makeRevision: (revisionId: string) => Promise<void>;
  readonly concludeRevision: (revisionId: string, mishap?: Mishap) => Promise<RevisionStatus>;
  /** Some of the run's revisions that are still waiting. */
  readonly nextRevisions: (runId: string) => Promise<{ revisionIds: string[]; concurrency: number }>;
  readonly cancelWaitingRevisions: (runId: string) => Promise<void>;
}

/** Each adds a few events to the run's history, which Temporal limits. */
const REVISIONS_IN_A_ROUND = 100;

export function revisionActivities(workshop: Workshop): RevisionActivities {
  const { archive } = workshop;
  const { db } = archive.catalogue;

  async function underLock<Result>(revisionId: string, work: (job: Job) => Promise<Result>): Promise<Result> {
    const order = await durably(() => getRevision(db, revisionId));
    return runActivity(workshop, order.runId, async (signal) => {
      const { path } = await findPackage(db, order.packageId);
      return withPackageLock(archive, order.packageId, signal, (locked) =>
        work(new Job(workshop, order, path, locked)),
      );
    });
  }

  /** A run of another kind queues its revisions as it goes, and does its own counting. */
  async function noteProgress(runId: string): Promise<void> {
    if ((await getRun(db, runId)).kind === 'revision') await setRunProgress(db, runId, await countRevisions(db, runId));
  }

  return {
    makeRevision: (revisionId) => underLock(revisionId, revise),
    concludeRevision: (revisionId, mishap) =>
      underLock(revisionId, async (job) => {
        const status = await conclude(job, mishap);
        await noteProgress(job.order.runId);
        return status;
      }),
    nextRevisions: (runId) =>
      runActivity(workshop, runId, async () => {
        await noteProgress(runId);
        const waiting = await outcomesOfRun(db, runId, { status: 'waiting', limit: REVISIONS_IN_A_ROUND });
        return { revisionIds: waiting.map(({ id }) => id), concurrency: archive.settings.concurrency };
      }),
    cancelWaitingRevisions: (runId) => runActivity(workshop, runId, () => cancelWaitingRevisions(db, runId)),
  };
}
