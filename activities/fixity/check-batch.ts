import { availableParallelism } from 'node:os';
import type { Turn } from '../../domain/fixity/campaign';
import { withPackageLock } from '../../infra/archive/package-lock';
import { type Survey, surveyStores } from '../../infra/archive/stores';
import { mapConcurrently } from '../../infra/bytes/concurrently';
import { copiesOf } from '../../infra/catalogue/copies';
import { filesOf } from '../../infra/catalogue/files';
import { countTasks, nextPackages, type PackageTasks, saveTask } from '../../infra/catalogue/fixity-tasks';
import { setRunProgress } from '../../infra/catalogue/runs';
import { Pace } from '../../infra/fixity/pace';
import type { Campaign } from './campaign';
import { CopyCheck, type Shift } from './copy-check';

const PACKAGES_IN_A_BATCH = 500;

/** After this long a batch starts no more reading, so that a window that closes or a later campaign is soon noticed. */
const BATCH_MS = 10_000;

/** While one package waits on the database or the network, the others keep every core hashing. */
const PACKAGES_AT_ONCE = Math.min(2 * availableParallelism(), 16);

/** Checks the next copies, those verified longest ago first. */
export async function checkBatch(campaign: Campaign): Promise<Turn> {
  const { db, run, limits } = campaign;
  const batch = await nextPackages(db, run.id, PACKAGES_IN_A_BATCH);
  if (batch.length === 0) return { next: 'onwards' };

  const [survey, { total, copies, skipped }] = await Promise.all([
    surveyStores(campaign.archive, campaign.signal),
    countTasks(db, run.id),
  ]);
  const advance = { done: copies + skipped, total };
  await setRunProgress(db, run.id, advance);
  const endsAt = Date.now() + BATCH_MS;
  const shift: Shift = {
    pace: limits.bytesPerSecond === undefined ? undefined : new Pace(limits.bytesPerSecond),
    isOver: () => Date.now() > endsAt,
    advance,
  };
  await mapConcurrently(batch, shift.pace ? 1 : PACKAGES_AT_ONCE, async (item) => {
    if (!shift.isOver()) await checkPackage(campaign, survey, item, shift);
  });
  return { next: 'again' };
}

function checkPackage(campaign: Campaign, survey: Survey, item: PackageTasks, shift: Shift): Promise<void> {
  const { archive, db } = campaign;
  return withPackageLock(archive, item.id, campaign.signal, async (signal) => {
    const [copies, files] = await Promise.all([copiesOf(db, item.id), filesOf(db, item.id, 'all')]);
    await mapConcurrently(item.tasks, item.tasks.length, async (task) => {
      const target = await campaign.storeIn(survey, task.storeId);
      const copy = copies.find(({ storeId }) => storeId === task.storeId);
      // Between two versions its files may be those of either, and the change reads them back itself.
      if (!target || copy?.changingTo !== null) return saveTask(db, { ...task, state: 'skipped' });
      return new CopyCheck(campaign, { history: { record: item, files }, copy, target, task }, shift, signal).perform();
    });
  });
}
