import { readFile } from 'node:fs/promises';
import { Failure } from '../../domain/failures';
import {
  FINDER_FOLDER,
  SHARD_DIGITS,
  SHARD_LIST_PATH,
  shardListLine,
  shardPath,
  SHARDS_FOLDER,
} from '../../domain/search/finder';
import type { Archive } from '../archive/archive';
import { type AttachedStore, surveyStores } from '../archive/stores';
import type { Database } from '../catalogue/database';
import { shippedFile } from '../installation';
import { readIfThere } from '../ledger/stored-segments';
import type { Store } from '../stores/store';
import { INDEX_LOCK } from './queue';

interface Shard {
  readonly name: string;
  readonly digest: string;
  readonly size: number;
}

const PAGE_FILES = ['consulta.js', 'pagina.js', 'index.html'];

/** Nothing in a finder names its store or bears a date, so stores that hold the same packages hold the same bytes. */
export async function writeFinders(archive: Archive, signal?: AbortSignal): Promise<void> {
  const { db, locks } = archive.catalogue;
  for (const attached of (await surveyStores(archive)).online) {
    try {
      await locks.with(INDEX_LOCK, (whileLocked) => writeFinder(db, attached, whileLocked), signal);
    } catch (thrown) {
      signal?.throwIfAborted();
      // A store that is full or goes away catches up the next time. No run should wait for a finder.
      if (!(thrown instanceof Failure)) throw thrown;
    }
  }
}

async function writeFinder(db: Database, { record, store }: AttachedStore, signal: AbortSignal): Promise<void> {
  const shards = await shardsOf(db, record.id);
  if (shards.length === 0) return;
  const listed = (await readIfThere(store, SHARD_LIST_PATH))?.toString() ?? '';
  const sizes = new Map<string, number>();
  for await (const { path, size } of store.list(SHARDS_FOLDER)) sizes.set(path, size);

  for (const shard of shards) {
    const path = shardPath(shard.name);
    if (sizes.get(path) !== shard.size || !listed.includes(shardListLine(shard))) {
      await store.writeFile(path, await linesOf(db, record.id, shard.name), { signal });
    }
  }
  // The list comes after the shards, so that an interrupted refresh is taken up by the next.
  await writeIfChanged(store, SHARD_LIST_PATH, Buffer.from(shards.map(shardListLine).join('')), signal);
  for (const name of PAGE_FILES) {
    const content = await readFile(shippedFile('infra', 'search', 'finder', name));
    await writeIfChanged(store, `${FINDER_FOLDER}/${name}`, content, signal);
  }
}

function shardsOf(db: Database, storeId: string): Promise<Shard[]> {
  return db.$queryRaw`
    SELECT left(id::text, ${SHARD_DIGITS}::int) COLLATE "C" AS name, md5(string_agg(digest, '' ORDER BY id)) AS digest,
      sum(octet_length(line))::int AS size
    FROM "SearchCard" JOIN "Copy" ON "packageId" = id WHERE "storeId" = ${storeId}::uuid GROUP BY 1 ORDER BY 1`;
}

async function linesOf(db: Database, storeId: string, shard: string): Promise<Buffer> {
  const rows = await db.$queryRaw<{ line: string }[]>`
    SELECT line FROM "SearchCard" JOIN "Copy" ON "packageId" = id
    WHERE "storeId" = ${storeId}::uuid AND id BETWEEN ${shard.padEnd(32, '0')}::uuid AND ${shard.padEnd(32, 'f')}::uuid
    ORDER BY id`;
  return Buffer.from(rows.map(({ line }) => line).join(''));
}

async function writeIfChanged(store: Store, path: string, content: Buffer, signal: AbortSignal): Promise<void> {
  if (!(await readIfThere(store, path))?.equals(content)) await store.writeFile(path, content, { signal });
}
