import { slicesOf } from '../../domain/batches';
import { Outage } from '../../domain/failures';
import { ADMIN } from '../../domain/ledger/layout';
import { CHECK_BAG, PAYLOAD } from '../../domain/package/layout';
import { VERSIONS_FOLDER } from '../../domain/package/versions';
import { MARKER_FILE } from '../../domain/stores/marker';
import type { Database } from '../catalogue/database';
import { packageFoldersAmong } from '../catalogue/fixity-campaigns';
import { ROWS_AT_ONCE } from '../catalogue/json';
import type { PackageHistory, Placement } from '../copies/placement';
import type { Store } from '../stores/store';
import type { Misreading } from './read-files';

/** The store's own books, which have a check of their own, and what a file system puts at its root. */
const NOT_SWEPT = new Set([MARKER_FILE, CHECK_BAG, ADMIN, 'lost+found']);

/** What lies in a copy's folders and is none of its files. Its children, which stand beside `data/`, are not its own. */
export async function straysInCopy(
  db: Database,
  store: Store,
  { id, path }: PackageHistory['record'],
  placements: readonly Placement[],
): Promise<Misreading[]> {
  const known = new Set(placements.map((placement) => placement.path));
  const payload = `${path}/${PAYLOAD}`;
  const [beside, ...within] = await Promise.all([
    walk(db, store, path, (found) => found === payload || known.has(found)),
    ...[payload, `${VERSIONS_FOLDER}/${id}`].map((folder) =>
      listing(folder, async () => {
        const strays: Misreading[] = [];
        for await (const file of store.list(folder)) if (!known.has(file.path)) strays.push(unexpected(file.path));
        return strays;
      }),
    ),
  ]);
  return [...beside, ...within.flat()];
}

/** What lies outside every package. */
export async function straysInStore(db: Database, store: Store, signal: AbortSignal): Promise<Misreading[]> {
  return [
    ...(await walk(db, store, '', (path) => NOT_SWEPT.has(path), signal)),
    ...(await walk(db, store, VERSIONS_FOLDER, () => false, signal)),
  ];
}

/** Goes down no folder that is a package's, so that a store is swept without listing every file in it. */
async function walk(
  db: Database,
  store: Store,
  folder: string,
  isAccountedFor: (path: string) => boolean,
  signal?: AbortSignal,
): Promise<Misreading[]> {
  signal?.throwIfAborted();
  return listing(folder, async () => {
    const { files, folders } = await store.listLevel(folder);
    const strays = [files.filter(({ path }) => !isAccountedFor(path)).map(({ path }) => unexpected(path))];
    const others = folders.filter((path) => !isAccountedFor(path));
    for (const slice of slicesOf(others, ROWS_AT_ONCE)) {
      const packages = await packageFoldersAmong(db, slice);
      for (const below of slice)
        if (!packages.has(below)) strays.push(await walk(db, store, below, isAccountedFor, signal));
    }
    return strays.flat();
  });
}

async function listing(folder: string, list: () => Promise<Misreading[]>): Promise<Misreading[]> {
  try {
    return await list();
  } catch (thrown) {
    if (!(thrown instanceof Outage) || thrown.code === 'database-unreachable') throw thrown;
    return [{ storePath: folder, kind: 'unreadable', note: `The folder cannot be listed: ${thrown.message}` }];
  }
}

function unexpected(storePath: string): Misreading {
  return { storePath, kind: 'unexpected' };
}
