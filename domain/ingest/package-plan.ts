import type { ControlEntry } from '../control-files';
import type { Fixity } from '../digests';
import type { Derivation, ObjectOutline } from '../mets/package-description';
import { type DeliveredPath, joinPath, pathToText } from '../naming/delivered-path';
import { PAYLOAD } from '../package/layout';
import type { Division, WorkMap } from '../records/work-metadata';
import { useOf } from '../sip/file-use';
import { storedPathOf } from '../sip/placement';
import { isObject, isStaged, type MadeFile, type ObjectEntry, type StagedFile, type WorkEntry } from './entries';

export interface PlacedFile<Entry extends Fixity = StagedFile | MadeFile> {
  readonly entry: Entry;
  /** From the bag's root. */
  readonly path: string;
}

export interface PlacedObject extends PlacedFile<ObjectEntry> {
  readonly outline: ObjectOutline;
  readonly originalName?: string;
  readonly derivations: readonly Derivation[];
}

/** Where everything stands in the package, once the conversions are known. */
export interface PackagePlan {
  /** In reading order. */
  readonly objects: readonly PlacedObject[];
  readonly receivedMetadata: readonly PlacedFile[];
  readonly controlEntries: readonly ControlEntry[];
  /** The same map, pointing at the objects that now stand for the delivered files. */
  mapOf(supplied: WorkMap<DeliveredPath>): WorkMap<string>;
}

export function planPackage(workName: DeliveredPath, packageName: string, entries: readonly WorkEntry[]): PackagePlan {
  const objectEntries = entries.filter(isObject).sort((one, other) => one.placement.order - other.placement.order);
  const replacements = new Map(
    objectEntries.flatMap((entry) =>
      entry.kind === 'made' && entry.replaces ? [[entry.placement.sourceId, entry] as const] : [],
    ),
  );
  const derivations = derivationsOf(objectEntries);

  const objects = objectEntries.map((entry): PlacedObject => {
    const { id, groupId, sequence } = entry.placement;
    const placement = replacements.has(id) ? ({ ...entry.placement, replaced: true } as const) : entry.placement;
    const path = storedPathOf(placement, packageName);
    const use = useOf(placement, entry.recognition?.medium ?? 'other');
    const mimeType = entry.recognition?.format?.mimeType ?? 'application/octet-stream';
    return {
      entry,
      path,
      outline: { id, path: path.slice(PAYLOAD.length + 1), use, mimeType, groupId, sequence },
      originalName: entry.kind === 'file' ? pathToText(joinPath(workName, entry.path)) : undefined,
      derivations: derivations.get(id) ?? [],
    };
  });
  const receivedMetadata = entries
    .filter(isStaged)
    .flatMap((entry) =>
      entry.placement?.role === 'metadata' ? [{ entry, path: storedPathOf(entry.placement, packageName) }] : [],
    );

  const pathOf = new Map<WorkEntry, string>([...objects, ...receivedMetadata].map(({ entry, path }) => [entry, path]));
  const replacementOf = (entry: WorkEntry): MadeFile | undefined =>
    isObject(entry) ? replacements.get(entry.placement.id) : undefined;
  const controlEntries = entries.flatMap((entry): ControlEntry[] => {
    if (entry.kind === 'folder') return [entry];
    if (!isStaged(entry)) return [];
    const replacement = replacementOf(entry);
    const fate = {
      removed: !entry.placement,
      storedPath: pathOf.get(entry),
      convertedPath: replacement && pathOf.get(replacement),
    };
    return [{ ...entry, ...fate, format: entry.recognition?.format }];
  });

  const idOf = new Map(
    objectEntries.flatMap((entry) =>
      entry.kind === 'file' ? [[entry.path, (replacementOf(entry) ?? entry).placement.id] as const] : [],
    ),
  );
  const repointed = (division: Division<DeliveredPath>): Division<string> => ({
    ...division,
    files: division.files.flatMap((path) => idOf.get(path) ?? []),
    children: division.children.map(repointed),
  });
  return { objects, receivedMetadata, controlEntries, mapOf: (map) => ({ ...map, root: repointed(map.root) }) };
}

/** Derivation is stated at both ends. */
function derivationsOf(objects: readonly ObjectEntry[]): Map<string, Derivation[]> {
  const derivations = new Map<string, Derivation[]>(objects.map(({ placement }) => [placement.id, []]));
  for (const entry of objects) {
    const { id, sourceId } = entry.placement;
    if (sourceId === undefined) continue;
    const eventId = entry.kind === 'made' ? entry.eventId : undefined;
    derivations.get(id)?.push({ relation: 'has source', objectId: sourceId, eventId });
    derivations.get(sourceId)?.push({ relation: 'is source of', objectId: id, eventId });
  }
  return derivations;
}
