import { randomUUID } from 'node:crypto';
import { alertsAfter } from '../../domain/fixity/alerts';
import { findingIn } from '../../domain/fixity/finding';
import { foundDamagedOnReading } from '../../domain/keeping/dissemination';
import { recordEvents } from '../archive/events';
import type { Flaw } from '../archive/package-copies';
import { raiseAlert } from '../catalogue/alerts';
import type { Database } from '../catalogue/database';
import type { PackageRecord } from '../catalogue/packages';
import { listStores } from '../catalogue/stores';

/**
 * The alert is the one that a fixity campaign would raise, so the campaign that repairs the copy closes it. A file that
 * cannot be read now may be whole, and is not called damaged.
 */
export async function recordDamage(
  db: Database,
  record: Pick<PackageRecord, 'id' | 'path'>,
  person: string,
  flaws: readonly Flaw[],
): Promise<void> {
  const damage = flaws.filter(({ kind }) => kind !== 'unreadable');
  if (damage.length === 0) return;
  await recordEvents(
    db,
    { key: randomUUID(), packageId: record.id, person },
    damage.map(({ store, file, kind }) => foundDamagedOnReading(store, file, kind)),
  );
  for (const store of await listStores(db)) {
    const findings = damage
      .filter((flaw) => flaw.store === store.name)
      .map(({ file, kind }) => findingIn(store.name, record, { storePath: `${record.path}/${file.path}`, kind }));
    for (const concern of alertsAfter({ store, package: record }, findings).raise) await raiseAlert(db, concern);
  }
}

/**
 * Tells whether a file has failed a check in a store since that copy was last found sound. The event log is the memory,
 * so every process has it, and a repair clears it. Files that are no objects share one answer.
 */
export async function knownDamage(
  db: Database,
  packageId: string,
): Promise<(store: string, file: { readonly objectId?: string }) => boolean> {
  const rows = await db.$queryRaw<{ store: string; objectId: string | null }[]>`
    SELECT DISTINCT event.store, event."objectId"::text FROM "Event" AS event
    JOIN "Store" AS store ON store.name = event.store
    JOIN "Copy" AS copy ON copy."storeId" = store.id AND copy."packageId" = event."packageId"
    WHERE event."packageId" = ${packageId}::uuid AND event.type = 'fixity check' AND event.outcome = 'failure'
      AND event."dateTime" > copy."verifiedAt"`;
  const failed = new Set(rows.map(({ store, objectId }) => `${objectId ?? ''} ${store}`));
  return (store, { objectId = '' }) => failed.has(`${objectId} ${store}`);
}
