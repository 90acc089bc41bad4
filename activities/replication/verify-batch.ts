import { sizeOf } from '../../domain/batches';
import { Outage } from '../../domain/failures';
import { copyVerifiedForRetirement } from '../../domain/keeping/replication';
import { type ReplicationTally, withRetirementTally } from '../../domain/keeping/replication-run';
import { error } from '../../domain/problem';
import { recordEvents } from '../../infra/archive/events';
import { withPackageLock } from '../../infra/archive/package-lock';
import { type AttachedStore, surveyStores } from '../../infra/archive/stores';
import { copyIn, updateCopy } from '../../infra/catalogue/copies';
import { filesOf } from '../../infra/catalogue/files';
import type { PackageInBrief } from '../../infra/catalogue/replication';
import { findStore } from '../../infra/catalogue/stores';
import { faultsAmong, placementsAt } from '../../infra/copies/placement';
import type { Sitting } from './sitting';
import { targetIn, workThrough } from './target';

/** For a retirement: reads every byte of the next copies in the new store. False once there are none. */
export async function verifyBatch(sitting: Sitting): Promise<boolean> {
  const { retirement, stores } = sitting.tally;
  const [successor] = stores;
  const { retire } = sitting.request;
  if (retire === undefined || !retirement || retirement.isOver || !successor || successor.skipped) return false;
  const target = await targetIn(sitting, await surveyStores(sitting.archive, sitting.signal), successor.id);
  if (!target) return false;

  const retiring = (await findStore(sitting.db, retire)).name;
  const batch = await sitting.nextBatch(successor.id, 'current', retirement);
  if (batch.length === 0) await sitting.save(withRetirementTally(sitting.tally, () => ({ isOver: true })));
  await workThrough(sitting, target, batch, {
    perform: (item) =>
      withPackageLock(sitting.archive, item.id, sitting.signal, (signal) =>
        verifyCopy(sitting, target, item, retiring, signal),
      ),
    onFailure: (item, { code, message }) =>
      sitting.save(counting(sitting, item, 'failed'), [error(code, message, item.path)]),
  });
  return batch.length > 0;
}

async function verifyCopy(
  sitting: Sitting,
  { record, store }: AttachedStore,
  item: PackageInBrief,
  retiring: string,
  signal: AbortSignal,
): Promise<void> {
  const copy = await copyIn(sitting.db, { packageId: item.id, storeId: record.id });
  if (copy?.changingTo !== null)
    throw new Outage('copy-changing', 'It is getting a new version, so it was not verified.');
  const placements = placementsAt({ record: item, files: await filesOf(sitting.db, item.id, 'all') }, copy.version);
  const faults = await faultsAmong(store, placements, sitting.track(item, `verify in ${record.name}`, signal));
  if (faults.length > 0) {
    await sitting.recordDamage(
      item,
      faults.map(({ file, kind }) => ({ store: record.name, file, kind })),
    );
    return sitting.save(counting(sitting, item, 'failed'));
  }

  const read = { files: placements.length, bytes: sizeOf(placements) };
  await sitting.archive.catalogue.transaction(async (db) => {
    await updateCopy(db, copy, { verifiedAt: new Date(), damaged: false });
    await recordEvents(db, { ...sitting.circumstances, packageId: item.id }, [
      copyVerifiedForRetirement(record.name, retiring, read),
    ]);
    await sitting.save(counting(sitting, item, 'verified'), [], db);
  });
}

function counting({ tally }: Sitting, { id }: PackageInBrief, outcome: 'verified' | 'failed'): ReplicationTally {
  return withRetirementTally(tally, (before) => ({ [outcome]: before[outcome] + 1, after: id }));
}
