import { isError, type Problem } from '../../domain/problem';
import type { Premises } from '../../infra/archive/archive';
import { placeOf } from '../../infra/archive/stores';
import { listPackages } from '../../infra/catalogue/packages';
import { newestSegment } from '../../infra/catalogue/segments';
import { storesStanding } from '../../infra/catalogue/store-books';
import { listStores } from '../../infra/catalogue/stores';
import { rebuildCatalogue } from '../../infra/rebuild/rebuild';
import type { Source } from '../../infra/rebuild/source';

export interface RebuildOutcome {
  readonly archive: string;
  readonly store: string;
  readonly packages: number;
  readonly segments: number;
  /** The archive's other stores. They are offline until they are taken in. */
  readonly awaited: readonly { readonly name: string; readonly url: string }[];
  readonly problems: readonly Problem[];
  readonly allIsWell: boolean;
}

export async function rebuild(
  premises: Premises,
  source: Source,
  person: string,
  signal?: AbortSignal,
): Promise<RebuildOutcome> {
  const { db } = premises.catalogue;
  const { problems } = await rebuildCatalogue(premises, source, person, signal);
  const awaited = await storesStanding(db, 'awaited');
  return {
    archive: source.archiveId,
    store: source.name,
    packages: (await listPackages(db, { limit: 0 })).total,
    segments: (await newestSegment(db))?.number ?? 0,
    awaited: (await listStores(db))
      .filter(({ id }) => awaited.includes(id))
      .map((store) => ({ name: store.name, url: placeOf(premises, store) })),
    problems,
    allIsWell: !problems.some(isError),
  };
}
