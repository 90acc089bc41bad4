import { randomUUID } from 'node:crypto';
import { type Alert, byGravity, type Concern, type Severity } from '../../domain/alerts/alert';
import { closesItself } from '../../domain/alerts/closing';
import { UsageError } from '../../domain/failures';
import type { Database } from './database';
import type { Alert as AlertRow } from './generated/client';
import { storable } from './json';

/**
 * An alert that is open under the same key is brought up to date instead. If it has turned critical, it is news again:
 * its acknowledgement lapses, and it goes out once more.
 */
export async function raiseAlert(db: Database, concern: Concern, id: string = randomUUID()): Promise<void> {
  const fields = storable(concern);
  const openKey = fields.key;
  if (concern.severity === 'critical') {
    await db.alert.updateMany({
      where: { openKey, severity: { not: 'critical' } },
      data: { ...fields, acknowledgedBy: null, acknowledgedAt: null, sentBy: [] },
    });
  }
  await db.alert.upsert({ where: { openKey }, create: { ...fields, id, openKey, sentBy: [] }, update: fields });
}

/** Its cause is gone. A key with no open alert is no error. */
export async function closeAlert(db: Database, key: string): Promise<void> {
  await db.alert.updateMany({ where: { openKey: key }, data: { openKey: null, closedAt: new Date() } });
}

/** The gravest first, then the newest. */
export async function openAlerts(db: Database, causes?: readonly string[]): Promise<Alert[]> {
  const where = { openKey: { not: null }, cause: causes && { in: [...causes] } };
  return (await db.alert.findMany({ where, orderBy: [{ raisedAt: 'desc' }, { key: 'asc' }] }))
    .map(alertOf)
    .sort(byGravity);
}

/** The last to be closed first. */
export async function closedAlerts(db: Database, limit: number): Promise<Alert[]> {
  return (await db.alert.findMany({ where: { openKey: null }, orderBy: { closedAt: 'desc' }, take: limit })).map(
    alertOf,
  );
}

/** By its identifier, or a prefix that no other has. */
export async function findAlert(db: Database, prefix: string): Promise<Alert> {
  const [found, other] = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Alert" WHERE ${prefix} <> '' AND starts_with(id::text, lower(${prefix})) LIMIT 2`;
  if (other) throw new UsageError('ambiguous-alert', `Several alerts start with "${prefix}". Give more of it.`);
  if (!found) throw new UsageError('unknown-alert', `There is no alert "${prefix}". "legajo alerts list" shows them.`);
  return alertOf(await db.alert.findUniqueOrThrow({ where: found }));
}

/** False if somebody had acknowledged it already. */
export async function setAcknowledged(db: Database, id: string, person: string): Promise<boolean> {
  const data = { acknowledgedBy: person, acknowledgedAt: new Date() };
  return (await db.alert.updateMany({ where: { id, acknowledgedAt: null }, data })).count > 0;
}

/** Open alerts that have not gone out by a channel, the critical ones first. */
export async function unsentAlerts(db: Database, channel: string, limit: number): Promise<Alert[]> {
  const rows = await db.$queryRaw<AlertRow[]>`
    SELECT * FROM "Alert" WHERE "openKey" IS NOT NULL AND ${channel} <> ALL("sentBy")
    ORDER BY severity <> 'critical', "raisedAt", key LIMIT ${limit}`;
  return rows.map(alertOf);
}

export async function setSent(db: Database, alerts: readonly Alert[], channel: string): Promise<void> {
  // One that turned critical while it was on its way has yet to go out as that.
  const OR = alerts.map(({ id, severity }) => ({ id, severity }));
  await db.alert.updateMany({ where: { OR }, data: { sentBy: { push: channel } } });
}

function alertOf(row: AlertRow): Alert {
  const { id, key, cause, summary, affects, advice, raisedAt, sentBy } = row;
  return {
    ...{ id, key, cause, severity: row.severity as Severity, summary, affects, advice, raisedAt, sentBy },
    packageId: row.packageId ?? undefined,
    acknowledgedBy: row.acknowledgedBy ?? undefined,
    acknowledgedAt: row.acknowledgedAt ?? undefined,
    closedAt: row.closedAt ?? undefined,
    closable: row.closedAt === null && !closesItself(row),
  };
}
