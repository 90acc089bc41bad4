import { paired } from '../../domain/batches';
import { Outage } from '../../domain/failures';
import { hasMovedBy, placeOfFile } from '../../domain/package/versions';
import { matches } from '../bytes/local-content';
import type { Transfer } from '../bytes/transfer';
import type { VersionedFile } from '../catalogue/files';
import type { PackageRecord } from '../catalogue/packages';
import type { Store } from '../stores/store';

/** A store holds the version whose tag manifest it has. */
export const COMMIT_FILE = 'tagmanifest-sha256.txt';

export interface PackageHistory {
  readonly record: Pick<PackageRecord, 'id' | 'path'>;
  /** Those of every version, each with its lifespan. The catalogue need not know them yet. */
  readonly files: readonly VersionedFile[];
}

/** A file, and where it belongs, from a store's root. */
export interface Placement {
  readonly file: VersionedFile;
  readonly path: string;
  readonly size: number;
}

export interface Fault extends Placement {
  readonly kind: 'changed' | 'missing';
}

/** All that a store has of a package at this version: the bag, and what earlier versions left. No place comes twice. */
export function placementsAt({ record, files }: PackageHistory, version: number): Placement[] {
  return files.flatMap((file) => {
    const path = placeOfFile(record, file, version);
    return path === undefined || hasMovedBy(file, version) ? [] : [{ file, path, size: file.size }];
  });
}

export function isInBag({ record }: PackageHistory, { file, path }: Placement): boolean {
  return path === `${record.path}/${file.path}`;
}

/** Reads every byte. A file that cannot be read is an `Outage`, since that says nothing of the file. */
export async function faultsAmong(
  store: Store,
  placements: readonly Placement[],
  transfer: Transfer,
): Promise<Fault[]> {
  if (placements.length === 0) return [];
  const asked = placements.map(({ path, size }) => ({ path, size, algorithms: ['sha256'] as const }));
  return paired(placements, await store.digest(asked, transfer)).flatMap(([placement, found]): Fault[] => {
    if (found.outcome === 'unreadable')
      throw new Outage(
        'store-unreadable',
        `Cannot read ${placement.path} in the store "${store.name}": ${found.reason}`,
      );
    if (matches(found, placement.file)) return [];
    return [{ ...placement, kind: found.outcome === 'missing' ? 'missing' : 'changed' }];
  });
}
