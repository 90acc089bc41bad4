import { groupBy } from '../mets/grouping';
import { fileRightsId } from '../mets/section-ids';
import type { DeliveredPath } from '../naming/delivered-path';
import type { Happening } from '../premis/occasion';
import type { InheritedEvent, RecordsOfFiles } from '../records/attribute';
import type { EmbeddedRecord } from '../records/work-metadata';
import type { Placement } from '../sip/placement';
import type { ObjectEntry } from './entries';

/** One for each file that the depositor's event happened to, or else one for the package. */
export function inheritedHappenings(
  events: readonly InheritedEvent[],
  placements: ReadonlyMap<DeliveredPath, Placement>,
): Happening[] {
  return events.flatMap(({ happening, files }) => {
    const ids = files
      .map((path) => placements.get(path))
      .flatMap((at) => (at && at.role !== 'metadata' ? [at.id] : []));
    return ids.length === 0 ? [happening] : ids.map((objectId) => ({ ...happening, objectId }));
  });
}

/** Finds what the depositor says of each object. A file that Legajo made has the rights of its source. */
export function suppliedRecordsOf(
  objects: readonly ObjectEntry[],
  { rights, provenance }: RecordsOfFiles,
): (entry: ObjectEntry) => { rightsIds?: string[]; provenance?: readonly EmbeddedRecord[] } {
  const rightsByPath = groupBy(
    rights.flatMap(({ files }, index) => files.map((path) => ({ path, id: fileRightsId(index) }))),
    ({ path }) => path,
  );
  const provenanceByPath = groupBy(provenance, ({ files }) => files[0]);
  const byId = new Map<string | undefined, ObjectEntry>(objects.map((entry) => [entry.placement.id, entry]));

  return (entry) => {
    const delivered = entry.kind === 'made' ? byId.get(entry.placement.sourceId) : entry;
    return {
      rightsIds: delivered?.kind === 'file' ? rightsByPath.get(delivered.path)?.map(({ id }) => id) : undefined,
      provenance: entry.kind === 'file' ? provenanceByPath.get(entry.path) : undefined,
    };
  };
}
