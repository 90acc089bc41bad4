import type { Room } from '../../domain/alerts/safety';
import type { Database } from './database';

export async function sightOnline(db: Database, storeId: string, room?: Room): Promise<void> {
  const seen = { offlineSince: null, freeBytes: room?.freeBytes ?? null, totalBytes: room?.totalBytes ?? null };
  await db.storeSighting.upsert({ where: { storeId }, create: { storeId, ...seen }, update: seen });
}

/** Gives when it was first found so, and the room that it had when it was last online. */
export async function sightOffline(db: Database, storeId: string, now: Date): Promise<{ since: Date; room?: Room }> {
  await db.storeSighting.createMany({ data: { storeId }, skipDuplicates: true });
  await db.storeSighting.updateMany({ where: { storeId, offlineSince: null }, data: { offlineSince: now } });
  const { offlineSince, freeBytes, totalBytes } = await db.storeSighting.findUniqueOrThrow({ where: { storeId } });
  const room = totalBytes === null ? undefined : { freeBytes: Number(freeBytes), totalBytes: Number(totalBytes) };
  return { since: offlineSince ?? now, room };
}
