import { randomUUID } from 'node:crypto';
import { forkKey, type Intake, storeTakenIn } from '../../domain/ledger/intake';
import { segmentPath } from '../../domain/ledger/layout';
import { error, type Problem } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import { recordEvents } from '../archive/events';
import { attach, type AttachedStore } from '../archive/stores';
import { closeAlert } from '../catalogue/alerts';
import { hasCopies, raiseCounters } from '../catalogue/recovery';
import { recordedDigest, recordedNumbers, restoreSegment } from '../catalogue/segments';
import { booksOf, storesStanding, updateBooks } from '../catalogue/store-books';
import { listStores, updateStore } from '../catalogue/stores';
import { recoverPlans } from '../migration/recover';
import { takeInPackages } from '../rebuild/packages';
import { takeInRegisters } from '../rebuild/registers';
import { compareChain } from './chain';
import { stopAtFork } from './fork';
import { withBooksLock } from './lock';
import { segmentNumbersIn, wholeSegmentIn } from './stored-segments';

const NOTHING: Intake = { segments: 0, packages: 0, problems: [] };

/**
 * Call it before writing to a store that has been away. The catalogue learns the later segments, registers, packages
 * and versions that it holds, and a store that a rebuild left awaited is set online. It writes nothing to the store, and
 * costs two reads if there is nothing to learn. A fork throws `BadInput` with the code `log-forked`, after raising the
 * alert. It takes the bookkeeping lock, so the caller must not hold that.
 */
export function takeInStore(archive: Archive, target: AttachedStore, signal?: AbortSignal): Promise<Intake> {
  return withBooksLock(archive, signal, (whileLocked) => takeInIfNeeded(archive, target, whileLocked));
}

/** The stores that a rebuild left awaited, and that are plugged in now. They count as offline until they are taken in. */
export async function awaitedStoresAtHand(archive: Archive): Promise<AttachedStore[]> {
  const { db } = archive.catalogue;
  const awaited = await storesStanding(db, 'awaited');
  const atHand: AttachedStore[] = [];
  for (const record of (await listStores(db)).filter(({ id }) => awaited.includes(id))) {
    const attached = attach(archive, record);
    const reading = await attached.store.readMarker();
    if (reading.state === 'present' && reading.marker.storeId === record.id) atHand.push(attached);
  }
  return atHand;
}

/** As `takeInStore`, for a caller that holds the lock. */
export async function takeInIfNeeded(archive: Archive, target: AttachedStore, signal: AbortSignal): Promise<Intake> {
  const { catalogue } = archive;
  const { id, name } = target.record;
  const { standing, segment } = await booksOf(catalogue.db, id);
  const isStranger =
    segment === 0 && !(await hasCopies(catalogue.db, id)) && (await target.store.listLevel('')).folders.length > 0;
  if (standing === 'trusted' && !isStranger && (await compareChain(archive, target)).relation === 'within')
    return NOTHING;

  const intake = await readStore(archive, target, signal);
  await catalogue.transaction(async (db) => {
    await updateBooks(db, id, { standing: 'trusted', registers: null, checkList: null });
    if (standing !== 'trusted') await updateStore(db, id, { state: 'online' });
    await closeAlert(db, forkKey(id));
    if (standing === 'trusted' && intake.segments + intake.packages === 0) return;
    await recordEvents(db, { key: randomUUID() }, [storeTakenIn(name, intake)]);
  });
  return intake;
}

/** The store is awaited from here until the caller says otherwise, so that a reading which is cut short is done again. */
export async function readStore(archive: Archive, target: AttachedStore, signal: AbortSignal): Promise<Intake> {
  const { db } = archive.catalogue;
  const chain = await compareChain(archive, target);
  if (chain.relation === 'forked') return stopAtFork(archive, target.record, chain.at);
  await updateBooks(db, target.record.id, { standing: 'awaited' });

  const problems = await takeInRegisters(archive, target.store, { later: chain.relation === 'ahead' });
  const segments = await takeInSegments(archive, target, problems, signal);
  const packages = await takeInPackages(archive, target, problems, signal);
  await raiseCounters(db);
  problems.push(...(await recoverPlans(archive.catalogue)));
  return { segments, packages, problems };
}

async function takeInSegments(
  archive: Archive,
  { record, store }: AttachedStore,
  problems: Problem[],
  signal: AbortSignal,
): Promise<number> {
  const { catalogue } = archive;
  const recorded = await recordedNumbers(catalogue.db);
  const unusable = (number: number, fault: string): number =>
    problems.push(
      error(
        'segment-unusable',
        `${segmentPath(number)} ${fault} in store ${record.name}. Its events return when a store that has it is taken in.`,
        segmentPath(number),
      ),
    );

  let [taken, last] = [0, 0];
  for (const number of await segmentNumbersIn(store)) {
    signal.throwIfAborted();
    if (number > last + 1 && !recorded.has(number - 1)) unusable(number - 1, 'is missing');
    last = number;
    if (recorded.has(number)) continue;
    const segment = await wholeSegmentIn(archive, store, number);
    const [before, own] = [await recordedDigest(catalogue.db, number - 1), await recordedDigest(catalogue.db, number)];
    if (!segment) unusable(number, 'is damaged');
    else if ((before ?? segment.previous) !== segment.previous || (own ?? segment.sha256) !== segment.sha256)
      await stopAtFork(archive, record, number);
    else {
      await catalogue.transaction((db) => restoreSegment(db, segment));
      taken++;
    }
  }
  return taken;
}
