import type { Holding } from '../../domain/formats/registry/holdings';
import type { FormatNotes } from '../../domain/formats/registry/notes';
import { UNKNOWN_FORMAT } from '../../domain/premis/format-xml';
import type { Database } from './database';
import { fromJson, toJson } from './json';

export interface FormatCount extends Omit<Holding, 'plan'> {
  readonly profile: string;
  readonly depositor: number;
}

/** The objects of the packages' current versions, counted by format, use, profile and depositor. */
export async function countFormats(db: Database): Promise<FormatCount[]> {
  const [result] = await db.$queryRaw<{ counts: string | null }[]>`
    WITH held AS (
      SELECT coalesce(f.puid, ${UNKNOWN_FORMAT}) AS puid, f.use, p.profile, p."depositorId" AS depositor,
        max(f."formatName") AS name, max(f."formatVersion") AS version,
        max(nullif(f."mimeType", 'application/octet-stream')) AS "mimeType",
        array_remove(array_agg(DISTINCT substring(f.path FROM '[.]([^./]+)$')), NULL) AS extensions,
        count(*) AS files, sum(f.size) AS bytes, min(f."objectId"::text)::uuid AS example
      FROM "File" f JOIN "Package" p ON p.id = f."packageId"
      WHERE f.until IS NULL AND f."objectId" IS NOT NULL
      GROUP BY 1, 2, 3, 4
    )
    SELECT json_strip_nulls(json_agg(counted))::text AS counts FROM (
      SELECT puid, use, profile, depositor, name, version, "mimeType", extensions, files, bytes, (
        SELECT made.use FROM "Event" e JOIN "File" made ON made."packageId" = e."packageId" AND made."objectId" = e."resultId"
        WHERE held.use = 'original' AND e."objectId" = held.example AND made.use LIKE 'master %' LIMIT 1
      ) AS "useOfResult"
      FROM held ORDER BY 1, 2, 3, 4
    ) AS counted`;
  return JSON.parse(result?.counts ?? '[]') as FormatCount[];
}

export async function listFormatNotes(db: Database): Promise<Map<string, FormatNotes>> {
  return new Map((await db.formatNote.findMany()).map(({ puid, fields }) => [puid, fromJson<FormatNotes>(fields)]));
}

export async function setFormatNotes(db: Database, puid: string, notes: FormatNotes): Promise<void> {
  const fields = toJson(notes);
  await db.formatNote.upsert({ where: { puid }, create: { puid, fields }, update: { fields } });
}
