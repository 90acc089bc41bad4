import { type DeliveredPath, pathToText } from '../../domain/naming/delivered-path';
import { documentOf, foldersAbove, type SearchedFile } from '../../domain/search/document';
import { type Records, statementsIn } from '../../domain/search/records';
import type { Archive } from '../archive/archive';
import type { Database } from '../catalogue/database';
import { type Entry, replaceEntries, tidyIndex } from './entries';
import { libraryNames } from './libraries';

export const INDEX_LOCK = 'search index';

const BATCH = { packages: 500, files: 50_000 };

interface Described {
  readonly id: string;
  readonly path: string;
  readonly title: string;
  readonly deliveredName: DeliveredPath;
  readonly depositorId: number;
  readonly metadata: Records;
}

/** Indexes the packages that triggers have queued. With none, it costs one small query and takes no lock. */
export async function drainQueue({ catalogue }: Pick<Archive, 'catalogue'>, signal?: AbortSignal): Promise<void> {
  const { db, locks } = catalogue;
  if ((await nextInQueue(db)).length === 0) return;
  await locks.with(
    INDEX_LOCK,
    async (whileLocked) => {
      let indexed = 0;
      for (let queued = await nextInQueue(db); queued.length > 0; queued = await nextInQueue(db)) {
        whileLocked.throwIfAborted();
        const ids = [...new Set(queued.map(({ packageId }) => packageId))];
        const entries = await entriesFor(db, ids);
        await catalogue.transaction(async (inOne) => {
          await replaceEntries(inOne, ids, entries);
          await queueChildren(inOne, ids);
          // By position, so that a change made since the batch was read stays in the queue.
          const positions = queued.map(({ position }) => position);
          await inOne.$executeRaw`DELETE FROM "SearchQueue" WHERE position = ANY(${positions}::bigint[])`;
        });
        indexed += ids.length;
      }
      await tidyIndex(db, indexed);
    },
    signal,
  );
}

function nextInQueue(db: Database): Promise<{ position: string; packageId: string }[]> {
  return db.$queryRaw`
    SELECT position::text, "packageId" FROM (
      SELECT head.*, sum(files) OVER (ORDER BY position) - files AS before FROM (
        SELECT position, "packageId", coalesce((SELECT "fileCount" FROM "Package" WHERE id = "packageId"), 0) AS files
        FROM "SearchQueue" ORDER BY position LIMIT ${BATCH.packages}
      ) AS head
    ) AS counted WHERE before < ${BATCH.files}`;
}

async function entriesFor(db: Database, ids: string[]): Promise<Entry[]> {
  const packages = await db.$queryRaw<(Described & { files: SearchedFile[] | null })[]>`
    SELECT id, path, title, "deliveredName", "depositorId", metadata, (
      SELECT json_strip_nulls(json_agg(file ORDER BY path)) FROM (
        SELECT path, "originalName", puid, "formatName", "mimeType" FROM "File"
        WHERE "packageId" = package.id AND until IS NULL
      ) AS file
    ) AS files
    FROM "Package" AS package WHERE id = ANY(${ids}::uuid[]) ORDER BY id`;
  const folders = [...new Set(packages.flatMap(({ path }) => foldersAbove(path)))];
  const parents = await db.$queryRaw<Pick<Described, 'path' | 'metadata'>[]>`
    SELECT path, metadata FROM "Package" WHERE path = ANY(${folders}::text[])`;
  const bequests = new Map(parents.map(({ path, metadata }) => [path, statementsIn(metadata)]));
  const libraries = await libraryNames(db);

  return packages.map(({ metadata, files, depositorId, ...record }) => {
    const searched = {
      ...record,
      deliveredName: pathToText(record.deliveredName),
      own: statementsIn(metadata),
      inherited: foldersAbove(record.path).flatMap((folder) => bequests.get(folder) ?? []),
      files: files ?? [],
    };
    return { ...record, depositorId, ...documentOf(searched, libraries) };
  });
}

/** Those that were indexed before their parent came or changed. `0` is the character after `/`. */
async function queueChildren(db: Database, ids: string[]): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "SearchQueue" ("packageId")
    SELECT child.id FROM "SearchCard" AS parent, LATERAL (
      SELECT id FROM "SearchCard" WHERE path > parent.path || '/' AND path < parent.path || '0' OFFSET 0
    ) AS child
    WHERE parent.id = ANY(${ids}::uuid[]) AND child.id <> ALL(${ids}::uuid[])`;
}
