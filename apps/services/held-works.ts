import { isStaged, type StagedFile } from '../../domain/ingest/entries';
import { acceptedInSpiteOf, rejectedForGood } from '../../domain/ingest/events/decision';
import { accepted, INTERRUPTED } from '../../domain/ingest/standing';
import { error, isError } from '../../domain/problem';
import type { Database } from '../../infra/catalogue/database';
import type { Delivery, DeliveryChange } from '../../infra/catalogue/deliveries';
import { deleteEntries, loadEntries, saveEntries } from '../../infra/catalogue/entries';
import { addProblems, forgetStepsFrom, listSteps, problemsOf, rewriteProblems } from '../../infra/catalogue/steps';
import type { EngineContext } from './context';
import { requireSource } from './ingest';
import { requeue, type Requeued, requireReason } from './requeue';

/** Reads a work again from where it was delivered, so that a file which was mended there is picked up. */
export function retryWorks(context: EngineContext, reference: string): Promise<Requeued> {
  return requeue(context, reference, {
    verb: 'retried',
    appliesTo: ['held', 'rejected'],
    apply: async (db, delivery) => ({ change: await prepareRetry(db, delivery) }),
  });
}

/** The errors that hold a work become warnings, and it goes on from where it stopped. */
export function acceptHeldWorks(context: EngineContext, reference: string, why: string): Promise<Requeued> {
  const reason = requireReason(why);
  return requeue(context, reference, {
    verb: 'accepted',
    appliesTo: ['held'],
    async apply(db, { id }) {
      await forgetInterruption(db, id);
      const holds = (await problemsOf(db, id)).filter(isError);
      await rewriteProblems(db, id, (problems) => problems.map((problem) => accepted(problem, context.person, reason)));
      return { happening: holds.length > 0 ? acceptedInSpiteOf(holds, reason) : undefined };
    },
  });
}

export function rejectWorks(
  context: EngineContext,
  reference: string,
  why: string,
  appliesTo: 'held' | 'awaiting-review',
): Promise<Requeued> {
  const reason = requireReason(why);
  return requeue(context, reference, {
    verb: 'rejected',
    appliesTo: [appliesTo],
    async apply(db, { id }) {
      const name = (await listSteps(db, { id })).at(-1)?.name ?? 'inventory';
      await addProblems(db, { deliveryId: id, name }, [
        error('rejected-by-operator', `Rejected by ${context.person}: ${reason}`),
      ]);
      return { change: { final: true }, happening: rejectedForGood(reason) };
    },
  });
}

async function prepareRetry(db: Database, { id, status, source }: Delivery): Promise<DeliveryChange> {
  const isStillThere = await requireSource(source).then(
    () => true,
    () => false,
  );
  const onlyInterrupted = (await problemsOf(db, id)).filter(isError).every(({ code }) => code === INTERRUPTED);
  if (status === 'held' && (onlyInterrupted || !isStillThere)) {
    await forgetInterruption(db, id);
    if (!onlyInterrupted) await examineAgain(db, id);
    return {};
  }
  await forgetStepsFrom(db, { deliveryId: id, name: 'inventory' });
  await deleteEntries(db, id);
  return { claim: null, reviewed: false };
}

/** A bag that was already built lacks the events since, so it is built again. */
async function forgetInterruption(db: Database, deliveryId: string): Promise<void> {
  await rewriteProblems(db, deliveryId, (problems) => problems.filter(({ code }) => code !== INTERRUPTED));
  await forgetStepsFrom(db, { deliveryId, name: 'assemble' });
}

/** The disc has gone back to its owner, so the copies that were put by are all there is. A tool may have been mended. */
async function examineAgain(db: Database, deliveryId: string): Promise<void> {
  const entries = await loadEntries(db, deliveryId);
  const unexamined = entries
    .filter(isStaged)
    .map((file): StagedFile => ({ ...file, recognition: undefined, targets: undefined, converted: undefined }));
  await saveEntries(db, deliveryId, unexamined);
  await deleteEntries(
    db,
    deliveryId,
    entries.filter(({ kind }) => kind === 'made').map(({ number }) => number),
  );
  await forgetStepsFrom(db, { deliveryId, name: 'examine' });
}
