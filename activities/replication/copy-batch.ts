import { codeOf, type Failure, messageOf } from '../../domain/failures';
import { type Arrival, noSoundSource, noSoundSourceKey } from '../../domain/keeping/replication';
import { withStoreTally } from '../../domain/keeping/replication-run';
import { error } from '../../domain/problem';
import type { Flaw } from '../../infra/archive/package-copies';
import { withPackageLock } from '../../infra/archive/package-lock';
import { type AttachedStore, type Survey, surveyStores } from '../../infra/archive/stores';
import { closeAlert, raiseAlert } from '../../infra/catalogue/alerts';
import type { Database } from '../../infra/catalogue/database';
import type { PackageInBrief } from '../../infra/catalogue/replication';
import { bringUpToDate } from '../../infra/copies/bring-up-to-date';
import { NO_GOOD_COPY } from '../../infra/copies/carrier';
import type { Sitting } from './sitting';
import { isTakenIn, targetIn, workThrough } from './target';

/** Brings the next packages up to date in the first store that is not done. False once there is none. */
export async function copyBatch(sitting: Sitting): Promise<boolean> {
  const tally = sitting.tally.stores.find(({ isOver }) => !isOver);
  if (!tally) return false;
  const survey = await surveyStores(sitting.archive, sitting.signal);
  const target = await targetIn(sitting, survey, tally.id);
  if (!target || (tally.after === undefined && !(await isTakenIn(sitting, target)))) return true;

  const batch = await sitting.nextBatch(tally.id, 'behind', tally);
  if (batch.length === 0) await sitting.save(withStoreTally(sitting.tally, tally.id, () => ({ isOver: true })));
  await workThrough(sitting, target, batch, {
    perform: (item) => copyPackage(sitting, survey, target, item),
    onFailure: (item, failure) => countFailure(sitting, target, item, failure),
  });
  return sitting.tally.stores.some(({ isOver }) => !isOver);
}

function copyPackage(sitting: Sitting, survey: Survey, target: AttachedStore, item: PackageInBrief): Promise<void> {
  const { archive, circumstances } = sitting;
  const { id: storeId, name } = target.record;
  const damage: Flaw[] = [];
  const onFlaw = (flaw: Flaw): void => {
    if (flaw.kind !== 'unreadable') damage.push(flaw);
  };
  const also = (db: Database, arrival: Arrival): Promise<void> => countArrival(sitting, db, storeId, item, arrival);

  return withPackageLock(archive, item.id, sitting.signal, async (signal) => {
    const before = sitting.tally;
    try {
      const transfer = sitting.track(item, `copy to ${name}`, signal);
      await bringUpToDate(archive, target, { packageId: item.id, circumstances, survey, onFlaw, also }, transfer);
      if (sitting.tally !== before) return;
      // Either another run has done it, or the package was found in the store, with damage.
      const failures = Number(damage.some(({ store }) => store === name));
      await sitting.save(
        withStoreTally(before, storeId, ({ failed }) => ({ failed: failed + failures, after: item.id })),
      );
    } catch (thrown) {
      // With no damage seen, the sound copies are merely out of reach.
      if (codeOf(thrown) === NO_GOOD_COPY && damage.length > 0)
        await raiseAlert(sitting.db, noSoundSource(item, name, messageOf(thrown)));
      throw thrown;
    } finally {
      await sitting.recordDamage(item, damage);
    }
  });
}

async function countArrival(
  sitting: Sitting,
  db: Database,
  storeId: string,
  { id }: PackageInBrief,
  { how, bytes }: Arrival,
): Promise<void> {
  await closeAlert(db, noSoundSourceKey(id));
  const written = how === 'adopted' ? 0 : bytes;
  const tally = withStoreTally(sitting.tally, storeId, (before) => ({
    [how]: before[how] + 1,
    bytes: before.bytes + written,
    after: id,
  }));
  await sitting.save(tally, [], db);
}

function countFailure(
  sitting: Sitting,
  { record }: AttachedStore,
  item: PackageInBrief,
  failure: Failure,
): Promise<void> {
  return sitting.save(
    withStoreTally(sitting.tally, record.id, ({ failed }) => ({ failed: failed + 1, after: item.id })),
    [error(failure.code, `Not copied to the store "${record.name}". ${failure.message}`, item.path)],
  );
}
