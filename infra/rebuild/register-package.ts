import type { Database } from '../catalogue/database';
import { logEvents } from '../catalogue/events';
import { addPackage } from '../catalogue/packages';
import { ensureDepositor, replacePackage, settleDeliveriesOf } from '../catalogue/recovery';
import type { RecoveredHistory } from './read-history';

/**
 * The one place where a package that was read from a store enters the catalogue, as a new one or in a later version.
 * Whatever is derived from packages is filled here too, in this transaction.
 */
export async function registerRecovered(
  db: Database,
  history: RecoveredHistory,
  { isNew }: { isNew: boolean },
): Promise<void> {
  const { record, metadata, files } = history;
  await ensureDepositor(db, record.depositorId);
  await (isNew ? addPackage : replacePackage)(db, record, metadata, files);
  if (isNew) await settleDeliveriesOf(db, record.id);
  for await (const events of history.events()) await logEvents(db, events, { recovered: true });
}
