import { validate as isUuid } from 'uuid';
import type { CampaignRequest, CampaignResult } from '../../domain/fixity/campaign';
import { VERSIONS_FOLDER } from '../../domain/package/versions';
import type { Database } from './database';
import { jsonText } from './json';

/** The campaign that goes before this one. One that a person asked for later does, and any goes before the schedule's. */
export async function campaignAhead(db: Database, { askedAt = '' }: CampaignRequest): Promise<string | undefined> {
  const [ahead] = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Run"
    WHERE kind = 'fixity' AND status = 'running' AND request->>'askedAt' > ${askedAt} COLLATE "C" LIMIT 1`;
  return ahead?.id;
}

/** Moves up an unfinished campaign that somebody started with the same request, if there is one, and names it. */
export async function askAgain(db: Database, { askedAt, ...request }: CampaignRequest): Promise<string | undefined> {
  const [same] = await db.$queryRaw<{ id: string }[]>`
    UPDATE "Run" SET request = request || ${jsonText({ askedAt })}::jsonb
    WHERE kind = 'fixity' AND status = 'running' AND request->>'askedAt' IS NOT NULL
      AND result->'checked' IS NULL AND request - 'askedAt' = ${jsonText(request)}::jsonb
    RETURNING id`;
  return same?.id;
}

/** In one statement, since several copies are checked at once. */
export async function addToResult<Field extends 'skipped' | 'swept'>(
  db: Database,
  runId: string,
  field: Field,
  entries: CampaignResult[Field],
): Promise<void> {
  await db.$executeRaw`
    UPDATE "Run" SET result = jsonb_set(result, ARRAY[${field}::text], (result->(${field}::text)) || ${jsonText(entries)}::jsonb)
    WHERE id = ${runId}::uuid`;
}

/**
 * Those of these folders that hold a package or its earlier versions, or that an ingest is writing. It is one query, so
 * that a package which is being registered is seen as one or the other.
 */
export async function packageFoldersAmong(db: Database, folders: readonly string[]): Promise<Set<string>> {
  if (folders.length === 0) return new Set();
  const shelf = `${VERSIONS_FOLDER}/`;
  const ids = folders.map((path) => path.slice(shelf.length)).filter((name) => isUuid(name));
  const rows = await db.$queryRaw<{ path: string }[]>`
    SELECT path FROM "Package" WHERE path = ANY(${folders}::text[])
    UNION SELECT ${shelf}::text || id FROM "Package" WHERE id = ANY(${ids}::uuid[])
    UNION SELECT "packagePath" FROM "Delivery" WHERE status = 'running' AND "packagePath" = ANY(${folders}::text[])`;
  return new Set(rows.map(({ path }) => path));
}

export async function lastCampaign(db: Database): Promise<{ id: string; kind: string } | null> {
  return db.run.findFirst({
    where: { kind: 'fixity' },
    orderBy: { startedAt: 'desc' },
    select: { id: true, kind: true },
  });
}
