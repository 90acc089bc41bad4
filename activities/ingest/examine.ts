import { batchesOf, paired, sizeOf } from '../../domain/batches';
import { appraiser } from '../../domain/ingest/appraise';
import { isStaged } from '../../domain/ingest/entries';
import { overlapped } from '../../infra/bytes/concurrently';
import { planOfDelivery } from '../../infra/catalogue/deliveries';
import { hasErrors, type Step } from './step';

const BATCH = { files: 1000, bytes: 2 ** 29 };

/** Virus check, identification, validation and characterisation, and what the plan makes of each file. */
export const examineStep: Step = {
  name: 'examine',

  async perform(work) {
    const { examiner, archive } = work.workshop;
    const entries = await work.entries();
    const files = entries.filter(isStaged);
    const pending = files.filter((file) => !file.recognition);
    const plan = await planOfDelivery(work.db, work.delivery.id);
    const appraise = appraiser(entries, { plan, scanRequired: archive.settings.antivirus.required, now: new Date() });
    const transfer = work.track(files, pending);

    await overlapped(
      batchesOf(pending, BATCH),
      (batch) =>
        examiner.examine(
          batch.map((file) => ({ path: work.staging.pathOf(file), size: file.size })),
          work.signal,
        ),
      async (batch, examinations) => {
        const found = paired(batch, examinations);
        const appraisals = found.map(([file, examination]) => appraise(file, examination));
        await work.save({
          entries: appraisals.map(({ entry }) => entry),
          examinations: new Map(found.map(([file, examination]) => [file.number, examination])),
          problems: appraisals.flatMap(({ problems }) => problems),
          happenings: appraisals.flatMap(({ happenings }) => happenings),
        });
        transfer.onProgress({ files: batch.length, bytes: sizeOf(batch) });
      },
    );
    return {};
  },

  async stopsHere(work) {
    const { checkOnly, review } = work.request;
    return checkOnly || (review && !work.delivery.reviewed) || hasErrors(work);
  },
};
