import { hash } from 'node:crypto';
import { batchesOf } from '../../domain/batches';
import { eventLine, type LoggedEvent, SEGMENT_LIMITS, writeSegment } from '../../domain/ledger/segment';
import type { Archive } from '../archive/archive';
import { oneAhead } from '../bytes/concurrently';
import type { Database } from '../catalogue/database';
import { addSegment, newestSegment } from '../catalogue/segments';
import { storesStanding } from '../catalogue/store-books';
import { hasUnsealedChange, settledPosition, unsealedEvents } from '../catalogue/unsealed-events';

export interface SealedSegment {
  readonly number: number;
  readonly bytes: Buffer;
}

/**
 * Records segments for every committed event that has none, and hands each over once it is recorded. The caller holds
 * the bookkeeping lock.
 */
export async function sealEvents(
  { id, catalogue: { db } }: Archive,
  signal: AbortSignal,
  onSealed?: (segment: SealedSegment) => Promise<void>,
): Promise<void> {
  if (await isSealingHeld(db)) return;
  const settled = await settledPosition(db);
  for await (const page of oneAhead(pagesOfUnsealed(db))) {
    const waiting = page.map((event) => {
      const line = eventLine(event);
      return { event, line, size: Buffer.byteLength(line) };
    });

    for (const batch of batchesOf(waiting, { files: SEGMENT_LIMITS.events, bytes: SEGMENT_LIMITS.bytes })) {
      signal.throwIfAborted();
      const events = batch.map(({ event }) => event);
      const before = await newestSegment(db);
      const heading = {
        number: (before?.number ?? 0) + 1,
        previous: before?.sha256 ?? null,
        sealedAt: new Date().toISOString(),
        complete: Math.max(before?.complete ?? 0, Math.min(settled, events.at(-1)?.position ?? 0)),
      };
      const lines = batch.map(({ line }) => line);
      const bytes = writeSegment(id, heading, lines);
      await addSegment(db, { ...heading, events, sha256: hash('sha256', bytes) }, { takenIn: false });
      await onSealed?.({ number: heading.number, bytes });
    }
  }
}

async function* pagesOfUnsealed(db: Database): AsyncGenerator<LoggedEvent[], void> {
  let page: LoggedEvent[] = [];
  do yield (page = await unsealedEvents(db, SEGMENT_LIMITS.events, page.at(-1)?.position));
  while (page.length === SEGMENT_LIMITS.events);
}

/**
 * After a rebuild, a store that is still awaited may hold the next segment, and sealing another would fork the chain.
 * So events wait until one of them changes a package or a register, which must not depend on the database alone.
 */
export async function isSealingHeld(db: Database): Promise<boolean> {
  if ((await storesStanding(db, 'awaited')).length === 0) return false;
  return (await newestSegment(db))?.takenIn !== false && !(await hasUnsealedChange(db));
}
