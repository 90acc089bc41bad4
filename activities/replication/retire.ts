import { retirementRefused, storeRetired } from '../../domain/keeping/administration';
import { type RetirementTally, type StoreTally, withRetirementTally } from '../../domain/keeping/replication-run';
import { error } from '../../domain/problem';
import { counted } from '../../domain/wording';
import { recordEvents } from '../../infra/archive/events';
import type { Database } from '../../infra/catalogue/database';
import { countPackagesFor, packagesFor } from '../../infra/catalogue/replication';
import { findStore, updateStore } from '../../infra/catalogue/stores';
import { withBooksLock } from '../../infra/ledger/lock';
import type { Sitting } from './sitting';

/** Retires the old store if the new one has a verified copy of every package. It touches neither store. */
export async function concludeRetirement(sitting: Sitting): Promise<void> {
  const { retirement, stores } = sitting.tally;
  const [successor] = stores;
  const { retire } = sitting.request;
  if (retire === undefined || !retirement || retirement.retired || !successor) return;
  const { catalogue } = sitting.archive;

  async function decide(db: Database, old: string, tally: RetirementTally, into: StoreTally): Promise<void> {
    const { id, name } = await findStore(db, old);
    const obstacle = await obstacleTo(db, tally, into);
    if (obstacle !== undefined) {
      await recordEvents(db, sitting.circumstances, [retirementRefused(name, into.name, obstacle)]);
      const message = `Store ${name} was not retired, since it may hold the last good copy. ${obstacle} Mend that, and run the command again.`;
      return sitting.save(sitting.tally, [error('retirement-refused', message)], db);
    }
    await updateStore(db, id, { state: 'retired' });
    await recordEvents(db, { ...sitting.circumstances, key: 'retired' }, [
      storeRetired(name, into.name, tally.verified),
    ]);
    await sitting.save(
      withRetirementTally(sitting.tally, () => ({ retired: true })),
      [],
      db,
    );
  }

  // Under the lock, two stores cannot each be retired in favour of the other.
  await withBooksLock(sitting.archive, sitting.signal, () =>
    catalogue.transaction((db) => decide(db, retire, retirement, successor)),
  );
}

async function obstacleTo(
  db: Database,
  { failed }: RetirementTally,
  { id, name, skipped }: StoreTally,
): Promise<string | undefined> {
  const { state } = await findStore(db, id);
  if (state !== 'online') return `Store ${name} is ${state}.`;
  if (skipped !== undefined) return `Store ${name} could not be used to the end.`;
  const [first] = await packagesFor(db, id, 'uncovered', { limit: 1 });
  if (first) {
    const count = await countPackagesFor(db, id, 'uncovered');
    return `Store ${name} lacks a sound copy of ${counted(count, 'package')}, starting with ${first.path}.`;
  }
  return failed > 0 ? `${counted(failed, 'copy', 'copies')} in store ${name} did not verify.` : undefined;
}
