import { earlierVersionsOf, fitOf, type NamedWork, uuidIn, workNamed } from '../../domain/records/artwork-versions';
import { markupOf } from '../../domain/xml/write';
import type { Database } from './database';
import { Prisma } from './generated/client';

export interface LinkedWork {
  /** As the later work's record gives it. */
  readonly reference: string;
  /** Both are missing if the reference names no one package. */
  readonly id?: string;
  readonly title?: string;
}

export interface VersionLinks {
  readonly isVersionOf: readonly LinkedWork[];
  readonly hasVersion: readonly LinkedWork[];
}

/** Worked out from the records as they are now, so the two works may arrive in either order, and neither is rewritten. */
export async function versionLinksOf(db: Database, packageId: string): Promise<VersionLinks> {
  const works = await worksWhere(
    db,
    Prisma.sql`id = ${packageId}::uuid OR metadata->>'descriptive' LIKE '%isVersionOf%'`,
  );
  const own = works.find(({ id }) => id === packageId);
  const [isVersionOf, hasVersion]: [LinkedWork[], LinkedWork[]] = [[], []];
  if (!own) return { isVersionOf, hasVersion };

  for (const work of works) {
    for (const reference of earlierVersionsOf(work)) {
      if (work !== own && fitOf(reference, work, own) === 0) continue;
      const named = workNamed(reference, work, await candidatesFor(db, reference, work));
      if (work === own) isVersionOf.push({ reference, id: named?.id, title: named?.title });
      else if (named?.id === own.id) hasVersion.push({ reference, id: work.id, title: work.title });
    }
  }
  return { isVersionOf, hasVersion };
}

function candidatesFor(db: Database, reference: string, { depositor }: NamedWork): Promise<NamedWork[]> {
  return worksWhere(
    db,
    Prisma.sql`id = ${uuidIn(reference) ?? null}::uuid OR "depositorId" = ${depositor} AND (title = ${reference}
      OR strpos(metadata->'descriptive'->0->'xml'->>'markup', ${markupOf(reference)}) > 0)`,
  );
}

function worksWhere(db: Database, condition: Prisma.Sql): Promise<NamedWork[]> {
  return db.$queryRaw`
    SELECT id, title, "depositorId" AS depositor, metadata->'descriptive' AS descriptive
    FROM "Package" WHERE ${condition} ORDER BY id`;
}
