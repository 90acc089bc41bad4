import { setTimeout as sleep } from 'node:timers/promises';
import { paired } from '../../domain/batches';
import { codeOf, messageOf } from '../../domain/failures';
import type { Finding } from '../../domain/fixity/finding';
import { Digester } from '../bytes/digester';
import { matches } from '../bytes/local-content';
import type { DigestOutcome } from '../bytes/outcomes';
import { type Transfer, uncounted } from '../bytes/transfer';
import type { Placement } from '../copies/placement';
import type { Store } from '../stores/store';
import type { Pace } from './pace';

export interface Reading extends Transfer {
  readonly pace?: Pace;
}

export type Misreading = Pick<Finding, 'storePath' | 'kind' | 'note'>;

/** Before each further try at the files that could not be read. */
const PAUSES_MS = [500, 2000];

/** Reads every byte, and answers with what is wrong. No file is called damaged on the strength of one reading. */
export async function readFiles(
  store: Store,
  placements: readonly Placement[],
  reading: Reading,
): Promise<Misreading[]> {
  const again = { ...reading, ...uncounted(reading) };
  const wrong = new Map<Placement, DigestOutcome>();
  async function read(some: readonly Placement[], how: Reading): Promise<void> {
    if (some.length === 0) return;
    for (const [placement, found] of paired(some, await digest(store, some, how))) {
      if (matches(found, placement.file)) wrong.delete(placement);
      else wrong.set(placement, found);
    }
  }
  const unreadable = (): Placement[] => [...wrong.keys()].filter((each) => wrong.get(each)?.outcome === 'unreadable');

  await read(placements, reading);
  await read([...wrong.keys()], again);
  for (const pause of PAUSES_MS) {
    if (unreadable().length === 0) break;
    await sleep(pause, undefined, { signal: reading.signal });
    await read(unreadable(), again);
  }
  return [...wrong].map(([placement, found]) => misreadingOf(placement, found));
}

async function digest(store: Store, placements: readonly Placement[], reading: Reading): Promise<DigestOutcome[]> {
  const { pace } = reading;
  if (!pace) {
    const asked = placements.map(({ path, size }) => ({ path, size, algorithms: ['sha256'] as const }));
    return store.digest(asked, reading);
  }
  const outcomes: DigestOutcome[] = [];
  for (const { path } of placements) outcomes.push(await digestAtPace(store, path, pace, reading));
  return outcomes;
}

/** As a stream, so that the limit holds inside a large file too. */
async function digestAtPace(store: Store, path: string, pace: Pace, transfer: Transfer): Promise<DigestOutcome> {
  const digester = new Digester(['sha256']);
  try {
    transfer.signal?.throwIfAborted();
    for await (const chunk of (await store.read(path)) as AsyncIterable<Buffer>) {
      digester.update(chunk);
      transfer.onProgress?.({ files: 0, bytes: chunk.length });
      await pace.pay(chunk.length, transfer.signal);
    }
    const { size, digests } = digester.finish();
    return { outcome: 'read', size, digests };
  } catch (thrown) {
    transfer.signal?.throwIfAborted();
    return codeOf(thrown) === 'file-missing'
      ? { outcome: 'missing' }
      : { outcome: 'unreadable', reason: messageOf(thrown) };
  } finally {
    transfer.onProgress?.({ files: 1, bytes: 0 });
  }
}

function misreadingOf({ path: storePath, file }: Placement, found: DigestOutcome): Misreading {
  if (found.outcome === 'missing') return { storePath, kind: 'missing' };
  if (found.outcome === 'unreadable') return { storePath, kind: 'unreadable', note: found.reason };
  const note = `It has ${found.size} bytes with SHA-256 ${found.digests.sha256 ?? ''}, and should have ${file.size} with ${file.sha256}.`;
  return { storePath, kind: 'changed', note };
}
