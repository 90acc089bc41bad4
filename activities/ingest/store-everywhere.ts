import { sizeOf } from '../../domain/batches';
import { BadInput, Outage } from '../../domain/failures';
import { copiedToStore } from '../../domain/ingest/events/package';
import { type Problem, warning } from '../../domain/problem';
import { type AttachedStore, surveyStores } from '../../infra/archive/stores';
import type { Transfer } from '../../infra/bytes/transfer';
import { addStoredIn } from '../../infra/catalogue/deliveries';
import type { FileRecord } from '../../infra/catalogue/files';
import type { FileToPut } from '../../infra/stores/store';
import { contentsOfBag } from './assemble';
import { giveUpStaging, type Step } from './step';
import type { Work } from './work';

export const storeStep: Step = {
  name: 'store',

  async perform(work) {
    return { problems: await putInStores(work, (await contentsOfBag(work)).files, work.delivery.storedIn) };
  },
};

/** Copies the staged bag to every online store that lacks it, and reads each copy back. One store is enough to go on. */
export async function putInStores(
  work: Work,
  contents: readonly FileRecord[],
  storedIn: readonly string[],
): Promise<Problem[]> {
  const { bag } = work;
  const files = contents.map((file) => ({ ...file, localPath: bag.pathOf(file.path) }));

  const { online, offline } = await surveyStores(work.workshop.archive, work.signal);
  if (online.length + storedIn.length === 0) {
    const reasons = offline.map(({ record, reason }) => ` ${record.name}: ${reason}`).join('');
    throw new Outage('no-store-online', `No store is online.${reasons}`);
  }

  const pending = online.filter(({ record }) => !storedIn.includes(record.id));
  const transfer = work.track(pending.flatMap(() => files));
  const copies = pending.map((store) => copyTo(work, store, files, transfer));
  await Promise.allSettled(copies);
  await Promise.all(copies).catch(async (thrown: unknown) => {
    if (thrown instanceof BadInput && thrown.code === 'source-changed') await giveUpStaging(work, thrown.message);
    throw thrown;
  });

  const missed = offline.filter(({ record }) => !storedIn.includes(record.id));
  return missed.map(({ record, reason }) =>
    warning('store-offline', `Store ${record.name} did not get this package. ${reason}`),
  );
}

async function copyTo(
  work: Work,
  { record, store }: AttachedStore,
  files: readonly FileToPut[],
  transfer: Transfer,
): Promise<void> {
  // The path ends in this delivery's own identifier, so what is there can only be an earlier try of ours.
  await store.putPackage(work.package.path, files, { ...transfer, replaceUnregistered: true });
  await work.save({
    happenings: [copiedToStore(record.name, files.length, sizeOf(files))],
    also: (db) => addStoredIn(db, work.delivery.id, record.id),
  });
}
