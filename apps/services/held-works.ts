import { isStaged, type StagedFile } from '../../domain/ingest/entries';
import { acceptedInSpiteOf, rejectedForGood } from '../../domain/ingest/events/decision';
import { accepted, INTERRUPTED } from '../../domain/ingest/standing';
import { type DeliveredPath, pathToText } from '../../domain/naming/delivered-path';
import { error, isError } from '../../domain/problem';
import type { Database } from '../../infra/catalogue/database';
import type { Delivery } from '../../infra/catalogue/deliveries';
import { deleteEntries, loadEntries, saveEntries } from '../../infra/catalogue/entries';
import { addProblems, forgetStepsFrom, listSteps, problemsOf, rewriteProblems } from '../../infra/catalogue/steps';
import { openSource } from '../../infra/sources/open-source';
import type { EngineContext } from './context';
import { type Decision, requeue, type Requeued, requireReason } from './requeue';

/** Reads a work again from where it was delivered, so that a file which was mended there is picked up. */
export function retryWorks(context: EngineContext, reference: string): Promise<Requeued> {
  return requeue(context, reference, {
    verb: 'retried',
    appliesTo: ['held', 'rejected'],
    apply: prepareRetry,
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

/** Reading a work again clears the copies that were put by, so it is done only if there is something to read. */
async function prepareRetry(db: Database, { id, status, source }: Delivery): ReturnType<Decision['apply']> {
  const onlyInterrupted = (await problemsOf(db, id)).filter(isError).every(({ code }) => code === INTERRUPTED);
  if (status === 'held' && onlyInterrupted) {
    await forgetInterruption(db, id);
    return {};
  }
  if (await isStillThere(source)) {
    await forgetStepsFrom(db, { deliveryId: id, name: 'inventory' });
    await deleteEntries(db, id);
    return { change: { claim: null, reviewed: false } };
  }
  if (status === 'rejected')
    return { obstacle: `${pathToText(source)} is gone or empty. Put the mended delivery there, and retry.` };
  await forgetInterruption(db, id);
  await examineAgain(db, id);
  return {};
}

/** A disc that was taken out leaves an empty folder, or none. */
async function isStillThere(source: DeliveredPath): Promise<boolean> {
  const { folders, files } = await openSource(source, process.env).children();
  return folders.length + files.length > 0;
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
