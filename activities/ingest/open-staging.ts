import { isStaged, type StagedFile, type WorkEntry } from '../../domain/ingest/entries';
import type { Verdict } from '../../domain/ingest/standing';
import { deleteEntries } from '../../infra/catalogue/entries';
import { forgetStepsFrom, reopenStep } from '../../infra/catalogue/steps';
import { failedFolderOf } from './failed-folder';
import type { Work } from './work';

/** Finds the files where an earlier attempt left them. If this worker does not have them, they are read again. */
export async function openStaging(work: Work): Promise<Verdict> {
  if (work.delivery.status !== 'running' || work.delivery.final) return 'stop';
  if (work.delivery.packageId !== null) await work.staging.takeBackFrom(failedFolderOf(work).files);
  if (!(await work.staging.isOpen())) {
    await forgetStagedFiles(work, await work.entries());
    await work.staging.open();
  }
  return 'go on';
}

/** Identifiers, digests and examinations still hold for the same bytes. Only what was made from them is made again. */
async function forgetStagedFiles(work: Work, entries: readonly WorkEntry[]): Promise<void> {
  if (entries.length === 0) return;
  const deliveryId = work.delivery.id;
  const made = entries.filter((entry) => entry.kind === 'made').map(({ number }) => number);
  await work.save({
    entries: entries.filter(isStaged).map((file): StagedFile => ({ ...file, lost: true, converted: undefined })),
    async also(db) {
      await deleteEntries(db, deliveryId, made);
      await reopenStep(db, { deliveryId, name: 'stage' });
      await forgetStepsFrom(db, { deliveryId, name: 'normalize' });
    },
  });
}
