import { v5 as uuidFrom } from 'uuid';
import { BadInput } from '../../domain/failures';
import { ingestEnded } from '../../domain/ingest/events/package';
import type { Mishap } from '../../domain/ingest/standing';
import type { Draft } from '../../infra/revision/drafts';
import { outcomeOfRevision, outcomesOfRun, queueRevisions } from '../../infra/revision/queue';
import { Job } from '../revision/job';
import { conclude, revise } from '../revision/revise';
import type { Work } from './work';

// A parent package and a control bag grow by deliveries. Whoever calls these holds the package's lock.

/** Joins a delivery to a stored package, as any other change is made. False if `prepare` finds nothing to change. */
export async function storeAsVersion(
  work: Work,
  signal: AbortSignal,
  prepare: (job: Job) => Promise<Draft | undefined>,
): Promise<boolean> {
  const { db, delivery } = work;
  const job = jobOf(work, signal);
  await queueRevisions(db, [job.order]);
  await revise(job, prepare);

  const { status, problems } = await outcomeOfRevision(db, job.order.id);
  if (status === 'unchanged') return false;
  if (status !== 'done') throw new BadInput('version-not-made', problems.map(({ message }) => message).join(' '));
  await work.save({ problems, happenings: [ingestEnded(delivery.name, 'stored')], delivery: { status: 'stored' } });
  return true;
}

/** After a mishap, leaves every store with one whole version. */
export async function abandonVersion(work: Work, mishap: Mishap, signal: AbortSignal): Promise<void> {
  const job = jobOf(work, signal);
  const waiting = await outcomesOfRun(work.db, job.order.runId, { status: 'waiting' });
  if (waiting.some(({ id }) => id === job.order.id)) await conclude(job, mishap);
}

function jobOf({ workshop, delivery, package: { id: packageId, path } }: Work, signal: AbortSignal): Job {
  const { id, attempt, runId, operator: person } = delivery;
  const change = { kind: 'events', reason: 'A later delivery' } as const;
  return new Job(workshop, { id: uuidFrom(`attempt ${attempt}`, id), runId, packageId, change, person }, path, signal);
}
