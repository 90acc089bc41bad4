import { messageOf, Outage } from '../../domain/failures';
import { MARKER_FILE, parseMarker } from '../../domain/stores/marker';
import type { Storage } from './storage';
import type { MarkerReading, StoreDefinition } from './store';

export const STORE_OFFLINE = 'store-offline';

const MOST_MARKER_BYTES = 65_536;

export async function readMarker(storage: Storage, signal?: AbortSignal): Promise<MarkerReading> {
  try {
    const stream = await storage.open(MARKER_FILE, signal);
    if (stream === undefined) return { state: 'absent' };
    let bytes = Buffer.alloc(0);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length > MOST_MARKER_BYTES) break;
    }
    const marker = parseMarker(bytes);
    if (marker) return { state: 'present', marker };
    const reason = `${MARKER_FILE} is damaged: it must have one line "almacen: <UUID>" and one "archivo: <UUID>".`;
    return { state: 'unreachable', reason };
  } catch (thrown) {
    signal?.throwIfAborted();
    return { state: 'unreachable', reason: messageOf(thrown) };
  }
}

/** Looks at the marker now: an answer that was kept would miss a disc unplugged since. */
export async function whyOffline(storage: Storage, { name, url, id }: StoreDefinition): Promise<string | undefined> {
  const reading = await readMarker(storage);
  const offline = `The store "${name}" is offline`;
  if (reading.state === 'unreachable') return `${offline}. ${reading.reason}`;
  if (reading.state === 'absent') return `${offline}: ${url} has no ${MARKER_FILE}. Plug it in or mount it.`;
  if (id === undefined || reading.marker.storeId === id.toLowerCase()) return undefined;
  return `${offline}: ${url} holds another store (${reading.marker.storeId}, not ${id}). Put the right one in its place.`;
}

export async function requireOnline(storage: Storage, definition: StoreDefinition): Promise<void> {
  const reason = await whyOffline(storage, definition);
  if (reason !== undefined) throw new Outage(STORE_OFFLINE, reason);
}

/** The same storage, except that each change looks for this store's marker first. */
export function guarded(storage: Storage, definition: StoreDefinition): Storage {
  const { disc } = storage;
  const guard =
    <Given extends unknown[]>(change: (...given: Given) => Promise<void>) =>
    async (...given: Given): Promise<void> => {
      if (definition.id === undefined) {
        throw new Outage(STORE_OFFLINE, `The store "${definition.name}" was opened without its UUID, only to be read.`);
      }
      await requireOnline(storage, definition);
      await change(...given);
    };

  return {
    freeBytes: storage.freeBytes.bind(storage),
    list: storage.list.bind(storage),
    listLevel: storage.listLevel.bind(storage),
    open: storage.open.bind(storage),
    scan: storage.scan.bind(storage),
    prepare: guard(storage.prepare.bind(storage)),
    write: guard(storage.write.bind(storage)),
    writeBytes: guard(storage.writeBytes.bind(storage)),
    remove: guard(storage.remove.bind(storage)),
    removeFolder: guard(storage.removeFolder.bind(storage)),
    disc: disc && { flush: disc.flush.bind(disc), move: guard(disc.move.bind(disc)) },
  };
}
