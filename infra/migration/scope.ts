import { parseBagInfo } from '../../domain/bagit/bag-info';
import { BAG_INFO } from '../../domain/bagit/layout';
import type { Scope, Terms } from '../../domain/migration/terms';
import { LABELS, valueIn } from '../../domain/package/bag-info';
import { profileNamed } from '../../domain/profiles';
import { parseQuery } from '../../domain/search/parse';
import { termsOf } from '../../domain/search/query';
import type { Archive } from '../archive/archive';
import { PackageCopies } from '../archive/package-copies';
import { surveyStores } from '../archive/stores';
import { filesOf } from '../catalogue/files';
import { indexFileDates } from '../search/file-dates';
import { matchingIdsAfter } from '../search/matches';
import { drainQueue } from '../search/queue';
import { holdersOfFormats } from './files';
import type { Item } from './items';
import { holdersOfSchemas } from './records';

const IDS_AT_ONCE = 10_000;

/** The packages that these terms cover now. */
export async function itemsInScope(archive: Archive, { goal, scope }: Terms): Promise<Item[]> {
  const isFound = await searchFor(archive, scope);
  if (goal.kind === 'norm') return underEarlierNorms(archive, scope, isFound);
  const { db } = archive.catalogue;
  const holders = await (goal.kind === 'schema'
    ? holdersOfSchemas(db, goal, scope.depositor)
    : holdersOfFormats(db, goal, scope.depositor));
  return holders.filter(({ packageId }) => isFound(packageId));
}

async function searchFor(archive: Archive, { query, collection }: Scope): Promise<(id: string) => boolean> {
  if (query === undefined && collection === undefined) return () => true;
  const facets = collection === undefined ? undefined : { collection: [collection] };
  const selection = { query: parseQuery(query ?? ''), facets };
  await drainQueue(archive);
  if (termsOf(selection.query).some(({ term }) => 'field' in term && term.field === 'filedate'))
    await indexFileDates(archive);

  const found = new Set<string>();
  let ids: string[] = [];
  do {
    ids = await matchingIdsAfter(archive.catalogue, selection, { limit: IDS_AT_ONCE, after: ids.at(-1) });
    for (const id of ids) found.add(id);
  } while (ids.length === IDS_AT_ONCE);
  return (id) => found.has(id);
}

/** Only a package's own `bag-info.txt` says which norm it was made under. No object of it is converted. */
async function underEarlierNorms(archive: Archive, scope: Scope, isFound: (id: string) => boolean): Promise<Item[]> {
  const { db } = archive.catalogue;
  const survey = await surveyStores(archive);
  const select = { id: true, path: true, profile: true, version: true };
  const items: Item[] = [];
  for (const record of await db.package.findMany({ where: { depositorId: scope.depositor }, select })) {
    if (!isFound(record.id)) continue;
    const info = (await filesOf(db, record.id, record.version)).find(({ path }) => path === BAG_INFO);
    const copies = await PackageCopies.of(archive, record, survey);
    const norm = info && valueIn(parseBagInfo(await copies.read(info)).info, LABELS.norm);
    if (norm !== profileNamed(record.profile).norm) items.push({ packageId: record.id, files: 0, bytes: 0 });
  }
  return items;
}
