import { rm } from 'node:fs/promises';
import { paired } from '../../domain/batches';
import type { ListedEntry } from '../../domain/delivery/entry';
import { MAX_FILES } from '../../domain/delivery/limits';
import { isLitter } from '../../domain/delivery/litter';
import type { Algorithm } from '../../domain/digests';
import type { OnDisc } from '../../domain/discs/correspondence';
import { foldersOfLocation } from '../../domain/discs/location';
import { type DeliveredPath, pathFromText, pathToText } from '../../domain/naming/delivered-path';
import { error, type Problem } from '../../domain/problem';
import type { Transfer } from '../bytes/transfer';
import { refused, sortedByPath } from './entries';
import { FolderSource } from './folder-source';
import { tooManyFiles } from './refusals';
import type { Children, CopyOutcome, DeliverySource, FileToStage, Inventory } from './source';

type Merged<Entry> = Entry & { readonly onDiscs?: readonly OnDisc[] };

/** No path holds it, since a `%` in one is followed by two digits. */
const JOINT = ' %+ ';

export function mergedLocation(folders: readonly DeliveredPath[]): DeliveredPath {
  return folders.join(JOINT) as DeliveredPath;
}

export function foldersMergedIn(location: DeliveredPath): DeliveredPath[] {
  return location.split(JOINT) as DeliveredPath[];
}

/** Folders on several discs, read as one. A file that several have must be the same on each. */
export class MergedSource implements DeliverySource {
  readonly name: DeliveredPath;

  constructor(
    private readonly folders: readonly DeliveredPath[],
    private readonly open = (folder: DeliveredPath): DeliverySource => new FolderSource(folder),
  ) {
    this.name = foldersOfLocation(folders.at(-1) ?? pathFromText('')).at(-1) ?? pathFromText('');
  }

  async children(): Promise<Children> {
    const levels = await this.fromEach((source) => source.children());
    const locations = new Map<DeliveredPath, DeliveredPath[]>();
    for (const { name, location } of levels.flatMap(({ folders }) => folders))
      locations.set(name, [...(locations.get(name) ?? []), location]);
    return {
      folders: [...locations].map(([name, each]) => ({ name, location: mergedLocation(each) })),
      files: this.merge(levels.map(({ files }) => files)).entries,
      problems: levels.flatMap(({ problems }) => problems),
    };
  }

  async inventory(signal?: AbortSignal): Promise<Inventory> {
    const inventories = await this.fromEach((source) => source.inventory(signal));
    const problems = inventories.flatMap((each) => each.problems);
    if (inventories.some(({ entries }) => entries.length === 0)) return { entries: [], problems };
    const { entries, clashes } = this.merge(inventories.map((each) => each.entries));
    if (entries.filter(({ kind }) => kind === 'file').length <= MAX_FILES)
      return { entries, problems: [...problems, ...clashes] };
    return { entries: [], problems: [tooManyFiles()] };
  }

  async copyTo(
    files: readonly FileToStage[],
    algorithms: readonly Algorithm[],
    transfer?: Transfer,
  ): Promise<CopyOutcome[]> {
    const outcomes = new Map<FileToStage, CopyOutcome>();
    for (const location of this.folders) {
      const orders = files.flatMap((file) => {
        const { onDiscs = [] }: Merged<ListedEntry> = file.entry;
        const here = onDiscs.find((disc) => disc.location === location);
        const earlier = outcomes.get(file);
        // Litter is not kept, so it may differ from disc to disc.
        if (!here || (earlier && (earlier.outcome === 'refused' || isLitter(file.entry.path)))) return [];
        const entry = { ...file.entry, size: here.size, modified: here.modified };
        return [{ file, earlier, entry, destination: earlier ? `${file.destination}.twin` : file.destination }];
      });
      if (orders.length === 0) continue;
      for (const [order, copy] of paired(orders, await this.open(location).copyTo(orders, algorithms, transfer))) {
        const { file, earlier, destination } = order;
        if (earlier) await rm(destination, { force: true });
        const differs =
          earlier?.outcome === 'copied' && copy.outcome === 'copied' && earlier.digests.sha256 !== copy.digests.sha256;
        outcomes.set(file, differs ? refused(disagreement(file.entry.path, location)) : copy);
      }
    }
    return files.map(
      (file) =>
        outcomes.get(file) ?? refused(error('on-no-disc', 'No disc has this file.', pathToText(file.entry.path))),
    );
  }

  private fromEach<Answer>(ask: (source: DeliverySource) => Promise<Answer>): Promise<Answer[]> {
    return Promise.all(this.folders.map((folder) => ask(this.open(folder))));
  }

  /** A folder takes the place of a file with its name, so that what it holds still has a folder. */
  private merge<Entry extends ListedEntry>(
    lists: readonly Entry[][],
  ): { entries: Merged<Entry>[]; clashes: Problem[] } {
    const merged = new Map<DeliveredPath, Merged<Entry>>();
    const clashes: Problem[] = [];
    for (const [location, entries] of paired(this.folders, lists)) {
      for (const entry of entries) {
        const first = merged.get(entry.path) ?? { ...entry, onDiscs: [] };
        const here = { location, modified: entry.modified, size: 'size' in entry ? entry.size : 0 };
        if (first.kind === entry.kind) merged.set(entry.path, { ...first, onDiscs: [...(first.onDiscs ?? []), here] });
        else clashes.push(disagreement(entry.path, location));
        if (first.kind === 'file' && entry.kind === 'folder') merged.set(entry.path, { ...entry, onDiscs: [here] });
      }
    }
    return { entries: sortedByPath([...merged.values()]), clashes };
  }
}

function disagreement(path: DeliveredPath, location: DeliveredPath): Problem {
  const message = `This is not the same in ${pathToText(location)} as on an earlier disc. Rename one of the two.`;
  return error('discs-disagree', message, pathToText(path));
}
