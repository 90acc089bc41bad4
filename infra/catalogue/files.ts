import { slicesOf } from '../../domain/batches';
import type { Fixity } from '../../domain/digests';
import type { FileUse } from '../../domain/mets/package-description';
import type { Lifespan } from '../../domain/package/versions';
import type { Database } from './database';
import { jsonText, ROWS_AT_ONCE } from './json';

export interface FileRecord extends Fixity {
  /** From the bag's root. */
  readonly path: string;
  readonly objectId?: string;
  readonly use?: FileUse;
  readonly originalName?: string;
  readonly puid?: string;
  readonly formatName?: string;
  readonly formatVersion?: string;
  readonly mimeType?: string;
}

export type VersionedFile = FileRecord & Lifespan;

/** A file with no lifespan is of version 1. */
export async function addFiles(
  db: Database,
  packageId: string,
  files: readonly (FileRecord | VersionedFile)[],
): Promise<void> {
  for (const slice of slicesOf(files, ROWS_AT_ONCE)) {
    const rows = jsonText(slice.map((file) => ({ since: 1, ...file, packageId })));
    await db.$executeRaw`INSERT INTO "File" SELECT * FROM json_populate_recordset(NULL::"File", ${rows}::json)`;
  }
}

/** Makes `version` the last that has these files. */
export async function retireFiles(
  db: Database,
  packageId: string,
  paths: readonly string[],
  version: number,
): Promise<void> {
  for (const slice of slicesOf(paths, ROWS_AT_ONCE))
    await db.file.updateMany({ where: { packageId, path: { in: slice }, until: null }, data: { until: version } });
}

/** The bag of one version, or with `all` every file that any version has had. Sorted by path. */
export async function filesOf(db: Database, packageId: string, version: number | 'all'): Promise<VersionedFile[]> {
  const [from, to] = version === 'all' ? [1, 2 ** 31 - 1] : [version, version];
  const files: VersionedFile[] = [];
  for (;;) {
    const { path = '', since = 0 } = files.at(-1) ?? {};
    const [result] = await db.$queryRaw<{ rows: string | null }[]>`
      SELECT json_strip_nulls(json_agg(page))::text AS rows FROM (
        SELECT path, since, until, "movedTo", size, md5, sha256, "objectId", use, "originalName", puid, "formatName", "formatVersion", "mimeType"
        FROM "File" WHERE "packageId" = ${packageId}::uuid AND (path, since) > (${path}, ${since}::int)
          AND since <= ${to}::int AND (until IS NULL OR until >= ${from}::int)
        ORDER BY path, since LIMIT ${ROWS_AT_ONCE}
      ) AS page`;
    const page = JSON.parse(result?.rows ?? '[]') as VersionedFile[];
    files.push(...page);
    if (page.length < ROWS_AT_ONCE) return files;
  }
}
