import type { Database } from './database';
import type { ChannelFailure } from './generated/client';
import { storable } from './json';

export async function failureOfChannel(db: Database, channel: string): Promise<ChannelFailure | undefined> {
  return (await db.channelFailure.findUnique({ where: { channel } })) ?? undefined;
}

export async function setChannelFailure(db: Database, channel: string, reason: string): Promise<void> {
  const failure = { failedAt: new Date(), reason: storable(reason) };
  await db.channelFailure.upsert({ where: { channel }, create: { channel, ...failure }, update: failure });
}

export async function clearChannelFailure(db: Database, channel: string): Promise<void> {
  await db.channelFailure.deleteMany({ where: { channel } });
}
