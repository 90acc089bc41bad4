import type { SchemaGoal } from '../../domain/migration/terms';
import { mdTypeOf } from '../../domain/records/dublin-core/crosswalk';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import type { Database } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';
import type { Item } from './items';

export interface Described {
  readonly packageId: string;
  readonly path: string;
  readonly metadata: WorkMetadata;
}

/** The packages that have records to convert. Each record counts as a file. */
export function holdersOfSchemas(db: Database, goal: SchemaGoal, depositor?: number): Promise<Item[]> {
  const owned = depositor === undefined ? Prisma.empty : Prisma.sql`AND package."depositorId" = ${depositor}`;
  return db.$queryRaw`
    SELECT package.id AS "packageId", count(*)::int AS files, sum(octet_length(record->'xml'->>'markup'))::float8 AS bytes
    FROM "Package" AS package, ${recordsToConvert(goal)} ${owned} GROUP BY 1`;
}

/** Takes turns among the schemas. */
export function describedSampleOf(db: Database, planId: string, goal: SchemaGoal, limit: number): Promise<Described[]> {
  return db.$queryRaw`
    SELECT id AS "packageId", path, metadata FROM "Package" WHERE id IN (
      SELECT package.id FROM "MigrationItem" AS item JOIN "Package" AS package ON package.id = item."packageId",
        ${recordsToConvert(goal)} AND item."planId" = ${planId}::uuid GROUP BY 1
      ORDER BY row_number() OVER (PARTITION BY min(record->>'mdType') ORDER BY package.id), 1 LIMIT ${limit}
    ) ORDER BY id`;
}

function recordsToConvert({ from }: SchemaGoal): Prisma.Sql {
  return Prisma.sql`jsonb_array_elements(package.metadata->'descriptive') AS record
    WHERE record->>'mdType' = ANY(${from.map(mdTypeOf)}::text[])`;
}
