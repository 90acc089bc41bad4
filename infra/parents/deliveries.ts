import { randomUUID } from 'node:crypto';
import { slicesOf } from '../../domain/batches';
import { type DeliveredPath, nameOf } from '../../domain/naming/delivered-path';
import type { PartFolder, StoredPart } from '../../domain/parents/parent';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import type { Database } from '../catalogue/database';
import { type Delivery, listDeliveries } from '../catalogue/deliveries';
import { fromJson, toJson } from '../catalogue/json';
import { lockRun } from '../catalogue/runs';
import { forgetStepsFrom } from '../catalogue/steps';

export interface LocatedPart extends PartFolder {
  readonly source: DeliveredPath;
}

const PARTS_AT_ONCE = 1000;

/** Makes a work of each part that the run does not have yet. Needs a transaction. */
export async function addParts(db: Database, parent: Delivery, parts: readonly LocatedPart[]): Promise<void> {
  const { runId, operator } = parent;
  await lockRun(db, runId);
  const known = new Set((await listDeliveries(db, { parentId: parent.id })).map(({ part }) => part?.place));
  const { _max: last } = await db.delivery.aggregate({ where: { runId }, _max: { position: true } });
  const rows = parts
    .filter(({ place }) => !known.has(place))
    .map(({ source, place, modified }, at) => ({
      ...{ id: randomUUID(), runId, operator, source, name: nameOf(place) },
      ...{ position: (last.position ?? 0) + 1 + at, parentId: parent.id, part: toJson({ place, modified }) },
    }));
  for (const data of slicesOf(rows, PARTS_AT_ONCE)) await db.delivery.createMany({ data });
}

export async function hasRunningParts(db: Database, parentId: string): Promise<boolean> {
  return (await listDeliveries(db, { parentId, status: 'running' }, 1)).length > 0;
}

/** The run's titles that wait for their parts. */
export async function waitingTitles(db: Database, runId: string): Promise<Set<string>> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT "parentId" AS id FROM "Delivery"
    WHERE "runId" = ${runId}::uuid AND status = 'running' AND "parentId" IS NOT NULL`;
  return new Set(rows.map(({ id }) => id));
}

/** A title's delivery that was over is written again, for a part that was stored after it. Needs a transaction. */
export async function reopenParent(db: Database, id: string, operator: string): Promise<void> {
  const { count } = await db.delivery.updateMany({
    where: { id, status: { in: ['stored', 'duplicate'] } },
    data: { status: 'running', attempt: { increment: 1 }, operator },
  });
  if (count > 0) await forgetStepsFrom(db, { deliveryId: id, name: 'assemble' });
}

/** The package of a title, stored or still to be. No other transaction can ask until this one ends. */
export async function parentWithKey(db: Database, key: string): Promise<{ id: string; path: string } | undefined> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${key}, 0))`;
  const [found] = await db.$queryRaw<{ id: string; path: string }[]>`
    SELECT id, path, 1 AS rank FROM "Package" WHERE fingerprint = ${key}
    UNION ALL SELECT "packageId", "packagePath", 2 FROM "Delivery" WHERE fingerprint = ${key}
    ORDER BY rank, id LIMIT 1`;
  return found;
}

/** Whatever run they came in, and the oldest first. */
export async function storedPartsOf(
  db: Database,
  parent: { id: string; path: string },
): Promise<(StoredPart & PartFolder)[]> {
  const rows = await db.$queryRaw<{ part: PartFolder; path: string }[]>`
    SELECT work.part, package.path FROM "Delivery" AS title
    JOIN "Delivery" AS work ON work."parentId" = title.id
    JOIN "Package" AS package ON package.id = CASE work.status
      WHEN 'stored' THEN work."packageId" WHEN 'duplicate' THEN work."duplicateOf" END
    WHERE title."packageId" = ${parent.id}::uuid AND starts_with(package.path, ${`${parent.path}/`})
    ORDER BY package."createdAt", package.id, work.position`;
  return rows.map(({ part, path }) => ({ ...part, path: path.slice(parent.path.length + 1) }));
}

export async function metadataOfParent(db: Database, id: string): Promise<WorkMetadata> {
  const { metadata } = await db.package.findUniqueOrThrow({ where: { id }, select: { metadata: true } });
  return fromJson<WorkMetadata>(metadata);
}
