import { paired, slicesOf } from '../../domain/batches';
import type { Examination } from '../../domain/formats/examination';
import type { PackagePlan, PlacedObject } from '../../domain/ingest/package-plan';
import { suppliedRecordsOf } from '../../domain/ingest/supplied-records';
import type { PackageDescription, PreservedObject } from '../../domain/mets/package-description';
import { pathToText } from '../../domain/naming/delivered-path';
import { stackOf } from '../../domain/premis/environment';
import type { PreservationEvent } from '../../domain/premis/event';
import { oneAhead } from '../../infra/bytes/concurrently';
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

  for await (const { slice, logged, examined } of oneAhead(recordsOf(work, objects))) {
    const events = new Map<string | undefined, PreservationEvent[]>(slice.map(({ outline }) => [outline.id, []]));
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

interface Records {
  readonly slice: readonly PlacedObject[];
  readonly logged: readonly PreservationEvent[];
  readonly examined: readonly { examination: Examination }[];
}

async function* recordsOf(work: Work, objects: readonly PlacedObject[]): AsyncGenerator<Records, void> {
  for (const slice of slicesOf(objects, OBJECTS_AT_ONCE)) {
    work.signal.throwIfAborted();
    const [ids, entries] = [slice.map(({ outline }) => outline.id), slice.map(({ entry }) => entry)];
    const [logged, examined] = await Promise.all([
      eventsOfObjects(work.db, ids),
      withExaminations(work.db, work.delivery.id, entries),
    ]);
    yield { slice, logged, examined };
  }
}
