import { paired, slicesOf } from '../../domain/batches';
import type { PackagePlan, PlacedObject } from '../../domain/ingest/package-plan';
import { suppliedRecordsOf } from '../../domain/ingest/supplied-records';
import type { PackageDescription, PreservedObject } from '../../domain/mets/package-description';
import { pathToText } from '../../domain/naming/delivered-path';
import { stackOf } from '../../domain/premis/environment';
import type { PreservationEvent } from '../../domain/premis/event';
import { descriptionOf } from '../../infra/catalogue/deliveries';
import { getDepositor } from '../../infra/catalogue/depositors';
import { withExaminations } from '../../infra/catalogue/entries';
import { agentsOfPackage, eventsOfObjects, eventsOfPackage } from '../../infra/catalogue/events';
import type { Work } from './work';

const OBJECTS_AT_ONCE = 500;

/** What the METS is written from. Its events are read from the log, so the two cannot disagree. */
export async function describePackage(work: Work, plan: PackagePlan): Promise<PackageDescription> {
  const { db, delivery, profile } = work;
  const { id, name } = work.package;
  const description = await descriptionOf(db, delivery.id);
  if (!description) throw new Error(`Delivery ${delivery.id} has no description.`);
  const { ofFiles = { rights: [], provenance: [] } } = description;
  const suppliedOf = suppliedRecordsOf(
    plan.objects.map(({ entry }) => entry),
    ofFiles,
  );
  const { requires } = stackOf(id, description.metadata.environment);
  const outline = plan.objects.map((object) => ({ ...object.outline, rightsIds: suppliedOf(object.entry).rightsIds }));

  return {
    id,
    name,
    originalName: pathToText(delivery.name),
    profile,
    createdAt: new Date().toISOString(),
    repository: work.workshop.archive.settings.institution,
    depositor: (await getDepositor(db, work.request.depositor)).name,
    metadata: description.metadata,
    fileRights: ofFiles.rights,
    suppliedMap: description.suppliedMap && plan.mapOf(description.suppliedMap),
    events: await eventsOfPackage(db, id),
    agents: await agentsOfPackage(
      db,
      id,
      outline.map((object) => object.id),
    ),
    outline,
    objects: preservedObjects(work, plan.objects, (entry) => ({
      provenance: suppliedOf(entry).provenance,
      requires: entry.placement.role === 'work' ? requires : [],
    })),
  };
}

async function* preservedObjects(
  work: Work,
  objects: readonly PlacedObject[],
  supplied: (entry: PlacedObject['entry']) => Partial<PreservedObject>,
): AsyncIterable<PreservedObject> {
  const present = new Set(objects.map(({ outline }) => outline.id));

  for (const slice of slicesOf(objects, OBJECTS_AT_ONCE)) {
    work.signal.throwIfAborted();
    const events = new Map<string | undefined, PreservationEvent[]>(slice.map(({ outline }) => [outline.id, []]));
    const [logged, examined] = await Promise.all([
      eventsOfObjects(
        work.db,
        slice.map(({ outline }) => outline.id),
      ),
      withExaminations(
        work.db,
        work.delivery.id,
        slice.map(({ entry }) => entry),
      ),
    ]);
    // A result that was lost with a staging folder was made again under another identifier, by another event.
    for (const event of logged)
      if (event.resultId === undefined || present.has(event.resultId)) events.get(event.objectId)?.push(event);

    for (const [{ entry, outline, originalName, derivations }, { examination }] of paired(slice, examined)) {
      yield {
        id: outline.id,
        path: outline.path,
        size: entry.size,
        md5: entry.md5,
        sha256: entry.sha256,
        originalName,
        preservationLevel: entry.recognition?.preservationLevel ?? 'bit-level',
        examination,
        significantProperties: entry.kind === 'made' ? entry.significantProperties : [],
        derivations,
        events: events.get(outline.id) ?? [],
        ...supplied(entry),
      };
    }
  }
}
