import { createHash } from 'node:crypto';
import { DECLARATION, PAYLOAD_FOLDER } from '../../domain/bagit/layout';
import { batchesOf, sizeOf } from '../../domain/batches';
import { BadInput, codeOf, Outage } from '../../domain/failures';
import { byteSize } from '../../domain/wording';
import { overlapped } from '../bytes/concurrently';
import { DISC_FULL } from '../bytes/disc';
import { matches, requireUnchanged } from '../bytes/local-content';
import { type Transfer, uncounted } from '../bytes/transfer';
import type { Storage } from './storage';
import type { FileToPut, PutOptions } from './store';
import { INCOMING, inside } from './store-paths';
import { cannotCompare, compare, readBack, writeFile } from './write-file';

const BLOCK_BYTES = 4096;
const BATCH = { files: 4000, bytes: 2 ** 27 };

export async function putPackage(
  storage: Storage,
  path: string,
  files: readonly FileToPut[],
  options: PutOptions,
): Promise<void> {
  if (!files.some((file) => file.path === DECLARATION)) throw new Error(`The package ${path} lacks ${DECLARATION}.`);
  try {
    await put(storage, path, files, options);
  } catch (thrown) {
    // After any other failure, what was copied is kept for the next attempt.
    const code = codeOf(thrown);
    if (code === DISC_FULL || code === 'source-changed') await abandonPackage(storage, path);
    throw code === DISC_FULL ? noRoom(path, roomFor(files), await storage.freeBytes()) : thrown;
  }
}

export async function abandonPackage(storage: Storage, path: string): Promise<void> {
  if (storage.disc) await storage.removeFolder(draftOf(path));
  const tagFiles = (await storage.listLevel(path)).files.map((file) => file.path);
  if (tagFiles.includes(inside(path, DECLARATION))) return;
  await storage.removeFolder(inside(path, PAYLOAD_FOLDER));
  await storage.remove(tagFiles);
}

async function put(storage: Storage, path: string, files: readonly FileToPut[], options: PutOptions): Promise<void> {
  const { disc } = storage;
  const level = await storage.listLevel(path);
  const isWhole = level.files.some((file) => file.path === inside(path, DECLARATION));
  // A parent's folder may hold its children already, and then cannot be renamed into place.
  const byRename = disc !== undefined && level.files.length + level.folders.length === 0;
  const folder = byRename ? draftOf(path) : path;
  const declaration = inside(folder, DECLARATION);
  const wanted = files.map((file) => ({ ...file, path: inside(folder, file.path) }));

  const found = await filesOfPackage(storage, folder, files);
  const sound = await soundAmong(storage, wanted, found, options);
  if (isWhole && sound.size === wanted.length) {
    await disc?.flush([declaration], uncounted(options));
    options.onProgress?.({ files: wanted.length, bytes: sizeOf(wanted) });
    return;
  }

  const lacking = wanted.filter((file) => !sound.has(file.path) || file.path === declaration);
  if (isWhole) await withdraw(storage, path, lacking, options);
  if (disc && !byRename) await storage.removeFolder(draftOf(path));
  const stale = [...found.keys()].filter((leftover) => !sound.has(leftover));
  if (stale.length > 0) await storage.remove(stale);
  await requireRoom(storage, path, lacking);
  options.onProgress?.({ files: wanted.length - lacking.length, bytes: sizeOf(wanted) - sizeOf(lacking) });

  const first = byRename ? lacking : lacking.filter((file) => file.path !== declaration);
  // What an attempt that was killed had copied reads back well, but perhaps only from memory.
  const kept = [...sound].filter((file) => file !== declaration);
  if (kept.length > 0) await disc?.flush(kept, uncounted(options));
  // The medium takes in one batch while the processor copies the next.
  await overlapped(
    batchesOf(first, disc ? BATCH : { files: Infinity, bytes: Infinity }),
    (batch) => storage.write(batch, options),
    async (batch) => {
      await disc?.flush(
        batch.map((file) => file.path),
        uncounted(options),
      );
      await readBack(storage, batch, options);
    },
  );

  options.signal?.throwIfAborted();
  const last = lacking.find((file) => file.path === declaration);
  if (byRename) await disc.move(folder, path);
  else if (last) await writeFile(storage, declaration, last, options);
}

/** Makes a whole package an unfinished one, but only once its replacement is sure to be sound and to fit. */
async function withdraw(storage: Storage, path: string, lacking: FileToPut[], options: PutOptions): Promise<void> {
  if (!options.replaceUnregistered) {
    const differing = lacking.find((file) => file.path !== inside(path, DECLARATION)) ?? lacking[0];
    throw new BadInput(
      'package-exists',
      `The store already holds a different package at ${path} (${differing?.path ?? path} differs). Nothing was changed.`,
    );
  }
  await requireRoom(storage, path, lacking);
  await requireUnchanged(lacking, uncounted(options));
  await storage.remove([inside(path, DECLARATION)]);
}

/** Sizes by path. Any other folder beside the payload is a child package, or leads to one, and is left alone. */
async function filesOfPackage(
  storage: Storage,
  folder: string,
  files: readonly FileToPut[],
): Promise<Map<string, number>> {
  const own = new Set(
    [PAYLOAD_FOLDER, ...files.map(({ path }) => path.replace(/\/.*/, ''))].map((top) => inside(folder, top)),
  );
  const level = await storage.listLevel(folder);
  const sizes = new Map(level.files.map(({ path, size }) => [path, size]));
  for (const below of level.folders.filter((path) => own.has(path))) {
    for await (const { path, size } of storage.list(below)) sizes.set(path, size);
  }
  return sizes;
}

async function soundAmong(
  storage: Storage,
  wanted: readonly FileToPut[],
  found: ReadonlyMap<string, number>,
  transfer: Transfer,
): Promise<Set<string>> {
  const likely = wanted.filter(({ path, size }) => found.get(path) === size);
  const sound = new Set<string>();
  for (const [file, held] of await compare(storage, likely, transfer)) {
    if (held.outcome === 'unreadable') throw cannotCompare(file.path, held.reason);
    if (matches(held, file)) sound.add(file.path);
  }
  return sound;
}

async function requireRoom(storage: Storage, path: string, files: readonly FileToPut[]): Promise<void> {
  const free = await storage.freeBytes();
  if (roomFor(files) > free) throw noRoom(path, roomFor(files), free);
}

function noRoom(path: string, needed: number, free: number): Outage {
  const has = Number.isFinite(free) ? `has ${byteSize(free)} free` : 'is full';
  return new Outage(DISC_FULL, `${path} needs ${byteSize(needed)}, and the store ${has}. Make room in it.`);
}

function roomFor(files: readonly FileToPut[]): number {
  return files.reduce((sum, { size }) => sum + Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES, 0);
}

/** The same for every attempt at one path, so that each finds what the one before had copied. */
function draftOf(path: string): string {
  return inside(INCOMING, createHash('sha256').update(path).digest('hex').slice(0, 32));
}
