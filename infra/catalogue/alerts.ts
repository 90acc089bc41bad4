import { randomUUID } from 'node:crypto';
import type { Concern } from '../../domain/alerts/alert';
import type { Database } from './database';

/** An alert that is open under the same key is brought up to date instead. */
export async function raiseAlert(db: Database, concern: Concern): Promise<void> {
  const create = { ...concern, id: randomUUID(), openKey: concern.key };
  await db.alert.upsert({ where: { openKey: concern.key }, create, update: concern });
}

/** Its cause is gone. A key with no open alert is no error. */
export async function closeAlert(db: Database, key: string): Promise<void> {
  await db.alert.updateMany({ where: { openKey: key }, data: { openKey: null, closedAt: new Date() } });
}
