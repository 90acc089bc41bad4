import { errorLogEntry } from '../../domain/ingest/error-log';
import { ingestEnded } from '../../domain/ingest/events/package';
import { type Mishap, problemOfMishap, setbackOf } from '../../domain/ingest/standing';
import { setDescription } from '../../infra/catalogue/deliveries';
import { deleteEntries } from '../../infra/catalogue/entries';
import { addProblems, listSteps, problemsOf, type Step, type StepProblem } from '../../infra/catalogue/steps';
import { reopenParent } from '../../infra/parents/deliveries';
import { durably } from '../durably';
import type { Workshop } from '../workshop';
import { abandonControlFolder } from './control';
import { failedFolderOf } from './failed-folder';
import { abandonTitle } from './parents';
import { withdrawCopies } from './withdraw-copies';
import { Work } from './work';

/** Every way out of an ingest ends here: the work gets its status, and the staging folder is cleared or put by. */
export function conclude(workshop: Workshop, deliveryId: string, mishap?: Mishap): Promise<void> {
  return durably((signal) =>
    Work.open(workshop, { deliveryId, name: 'register' }, signal, async (work) => {
      const { status } = work.delivery;
      if (status === 'stored' || status === 'duplicate') return tidyUp(work);
      if (status !== 'running') return;

      if (mishap && work.parentKind && !work.request.checkOnly) await abandonTitle(work, mishap);
      if (mishap && work.delivery.isControl && !work.request.checkOnly) await abandonControlFolder(work, mishap);
      const steps = await listSteps(work.db, { id: deliveryId });
      if (mishap)
        await addProblems(work.db, { deliveryId, name: steps.at(-1)?.name ?? 'inventory' }, [problemOfMishap(mishap)]);
      const problems = await problemsOf(work.db, deliveryId);
      const setback = setbackOf(problems);

      if (work.request.checkOnly) {
        await work.staging.clear();
        return work.save({ delivery: { status: setback ?? 'acceptable' } });
      }
      if (!setback && isAwaitingParts(work, steps)) return;
      if (!setback) return work.save({ delivery: { status: 'awaiting-review' } });
      if (steps.some(({ name }) => name === 'store') && !work.parentKind && !work.delivery.isControl)
        await withdrawCopies(work);
      return putBy(work, setback, problems);
    }),
  );
}

/** A title that has found its parts stays running, and is taken up again after them. */
function isAwaitingParts({ parentKind }: Work, steps: readonly Step[]): boolean {
  return parentKind !== undefined && steps.some(({ name }) => name === 'normalize');
}

async function tidyUp(work: Work): Promise<void> {
  await work.staging.clear();
  if (work.delivery.packageId !== null) await failedFolderOf(work).clearFiles();
  await deleteEntries(work.db, work.delivery.id);
  // A title's description stays, for a part that is retried later.
  if (!work.parentKind) await setDescription(work.db, work.delivery.id, undefined);

  const { parentId, operator } = work.delivery;
  if (parentId !== null && !work.request.checkOnly)
    await work.workshop.archive.catalogue.transaction((db) => reopenParent(db, parentId, operator));
}

async function putBy(work: Work, status: 'held' | 'rejected', problems: readonly StepProblem[]): Promise<void> {
  const { delivery, staging } = work;
  if (delivery.packageId !== null) {
    const failed = failedFolderOf(work);
    await staging.handOverTo(failed.files);
    await failed.log(errorLogEntry(delivery, status, problems, new Date()));
  }
  await staging.clear();
  await work.save({
    happenings: [ingestEnded(delivery.name, status, problems)],
    delivery: { status, storedIn: [], ...(status === 'rejected' ? { claim: null } : {}) },
    also: status === 'rejected' ? (db) => deleteEntries(db, delivery.id) : undefined,
  });
}
