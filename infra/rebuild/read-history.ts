import { parseBagInfo } from '../../domain/bagit/bag-info';
import { BAG_INFO } from '../../domain/bagit/layout';
import { BadInput } from '../../domain/failures';
import { withEarlierVersion } from '../../domain/ledger/lifespans';
import { packageFactsOf } from '../../domain/package/bag-info';
import { VERSIONS_FOLDER } from '../../domain/package/versions';
import type { VersionedFile } from '../catalogue/files';
import { readIfThere } from '../ledger/stored-segments';
import { readPackage, type RecoveredPackage } from '../packages/read';
import type { Store } from '../stores/store';
import type { PackageFolder } from './find-packages';

/** A package at the highest version that verifies in one store, with the files of all its versions. */
export interface RecoveredHistory extends Omit<RecoveredPackage, 'files'> {
  readonly files: readonly VersionedFile[];
  /** The store has begun a later version, or holds one that is damaged. */
  readonly changingTo: number | null;
  /** Why each of the other versions could not be read. */
  readonly faults: readonly string[];
}

/** The paths in each `v<N>`, from the bag's root. */
type Shelves = ReadonlyMap<number, ReadonlySet<string>>;

/** It verifies the tag files, the control files and the METS, and opens no object. Throws `BadInput`. */
export async function readHistory(store: Store, folder: PackageFolder): Promise<RecoveredHistory> {
  const shelves = await shelvesOf(store, folder.id);
  const info = await readIfThere(store, `${folder.path}/${BAG_INFO}`);
  const stated = (info && packageFactsOf(parseBagInfo(info).info)?.version) ?? 1;
  const highest = Math.max(0, ...shelves.keys()) + 1;

  let history: Omit<RecoveredHistory, 'faults'> | undefined;
  const faults: string[] = [];
  for (const version of new Set([
    Math.max(stated, highest),
    ...[...shelves.keys()].sort((one, other) => other - one),
  ])) {
    try {
      const { files, ...read } = await readVersion(store, folder, shelves, version);
      history = history
        ? {
            ...history,
            record: { ...history.record, createdAt: read.record.createdAt, fingerprint: read.record.fingerprint },
            files: withEarlierVersion(history.files, version, files, shelves.get(version) ?? new Set()),
          }
        : {
            ...read,
            files: files.map((file) => ({ ...file, since: version })),
            changingTo: version < highest ? highest : null,
          };
    } catch (thrown) {
      if (!(thrown instanceof BadInput)) throw thrown;
      faults.push(`Version ${version}: ${thrown.message}`);
    }
  }
  if (!history) throw new BadInput('package-damaged', faults.join(' '));
  return { ...history, faults };
}

/** A file of a version lies on the first shelf from that version on that has its path, or else in the bag. */
async function readVersion(
  store: Store,
  { id, path }: PackageFolder,
  shelves: Shelves,
  version: number,
): Promise<RecoveredPackage> {
  const later = [...shelves].filter(([number]) => number >= version).sort(([one], [other]) => one - other);
  const read = await readPackage(path, (file) => {
    const shelf = later.find(([, paths]) => paths.has(file))?.[0];
    return store.read(shelf === undefined ? `${path}/${file}` : `${VERSIONS_FOLDER}/${id}/v${shelf}/${file}`);
  });
  if (read.record.id === id && read.record.version === version) return read;
  throw new BadInput('package-damaged', `${path} holds version ${read.record.version} of ${read.record.id} instead.`);
}

async function shelvesOf(store: Store, id: string): Promise<Shelves> {
  const folder = `${VERSIONS_FOLDER}/${id}`;
  const shelves = new Map<number, Set<string>>();
  for await (const { path } of store.list(folder)) {
    const [, version, file] = /^\/v([1-9]\d{0,8})\/(.+)$/.exec(path.slice(folder.length)) ?? [];
    if (file !== undefined) shelves.set(Number(version), (shelves.get(Number(version)) ?? new Set<string>()).add(file));
  }
  return shelves;
}
