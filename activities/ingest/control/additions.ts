import { type Batch, batchesAmong } from '../../../domain/control-batches/batch';
import { BATCH_REUSED, type NewBatch, settleBatches } from '../../../domain/control-batches/settle';
import { asListed } from '../../../domain/control-batches/sip';
import { isStaged, type WorkEntry } from '../../../domain/ingest/entries';
import { type PackagePlan, planPackage } from '../../../domain/ingest/package-plan';
import { RECEIVED_METADATA_PATH, receivedFolderOfVersion } from '../../../domain/package/layout';
import { enlarged, type Holdings, newsAmong } from '../../../domain/parents/holdings';
import { addProblems, problemsOf } from '../../../infra/catalogue/steps';
import type { Work } from '../work';

/** The bag as it stands before a version is made. */
export interface Held {
  readonly version: number;
  readonly holdings: Holdings;
  readonly batches: readonly Batch[];
}

/** What one delivery adds to the bag. */
export interface Additions {
  readonly batches: readonly NewBatch[];
  readonly plan: PackagePlan;
  /** All that has been delivered, with them. */
  readonly holdings: Holdings;
}

/**
 * Nothing, if the bag has it all, or if the delivery is now held: another may have taken a batch's number since this one
 * was arranged. The caller holds the bag's lock.
 */
export async function additionsTo(held: Held, work: Work): Promise<Additions | undefined> {
  const { db, delivery } = work;
  const entries = await work.entries();
  const settlement = settleBatches(batchesAmong(entries), held.batches);
  const accepted = (await problemsOf(db, delivery.id)).filter(({ code }) => code === BATCH_REUSED);
  const holds = settlement.holds.filter(({ path }) => !accepted.some((problem) => problem.path === path));
  // An operator's decision makes the work forget this step, and with it this step's problems.
  await addProblems(db, { deliveryId: delivery.id, name: 'arrange' }, holds);
  if (holds.length > 0) return undefined;

  const listed = asListed(entries, settlement).filter((entry) => entry.kind !== 'made');
  const news = newsAmong(listed, held.holdings).map((entry) => receivedIn(held.version + 1, entry));
  if (!news.some((entry) => isStaged(entry) && entry.placement)) return undefined;
  const plan = planPackage(held.holdings.name, work.package.name, news);
  return { batches: settlement.fresh, plan, holdings: enlarged(held.holdings, plan.controlEntries, []) };
}

function receivedIn(version: number, entry: WorkEntry): WorkEntry {
  if (version === 1 || !isStaged(entry) || entry.placement?.role !== 'metadata') return entry;
  const below = (path: string): string => path.slice(path.indexOf('/') + 1);
  const path = entry.placement.path.replace(below(RECEIVED_METADATA_PATH), below(receivedFolderOfVersion(version)));
  return { ...entry, placement: { role: 'metadata', path } };
}
