import type { PreservationEvent } from '../../domain/premis/event';
import type { Problem } from '../../domain/problem';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import type { Database } from '../catalogue/database';
import type { FileRecord } from '../catalogue/files';
import { fromJson, jsonText } from '../catalogue/json';
import type { Move } from '../catalogue/moved-files';
import type { VersionFacts } from '../catalogue/packages';

/** A version that has been built and validated. With it, any worker can finish the change or undo it. */
export interface Draft {
  readonly facts: VersionFacts;
  readonly metadata: WorkMetadata;
  /** The paths of the files that it replaces or moves. */
  readonly retired: readonly string[];
  /** Written in the staging folder. */
  readonly staged: readonly FileRecord[];
  /** Bytes that every store has already, under another path. */
  readonly moved: readonly FileRecord[];
  /** From which paths. A file that moves, and is not named here, is also kept on the earlier version's shelf. */
  readonly moves?: readonly Move[];
  /** Of the package as a whole. They are logged when the version becomes the package's. */
  readonly events: readonly PreservationEvent[];
  readonly problems: readonly Problem[];
}

/** What a version that moves no file retires and stages, going by its whole bag and the one before. */
export function changesBetween(
  earlier: readonly FileRecord[],
  later: readonly FileRecord[],
): Pick<Draft, 'retired' | 'staged' | 'moved'> {
  const identity = ({ path, sha256 }: FileRecord): string => `${sha256} ${path}`;
  const [before, after] = [new Set(earlier.map(identity)), new Set(later.map(identity))];
  return {
    retired: earlier.filter((file) => !after.has(identity(file))).map(({ path }) => path),
    staged: later.filter((file) => !before.has(identity(file))),
    moved: [],
  };
}

export async function setDraft(db: Database, revisionId: string, draft: Draft | undefined): Promise<void> {
  const json = draft ? jsonText(draft) : null;
  await db.$executeRaw`UPDATE "Revision" SET draft = ${json}::jsonb WHERE id = ${revisionId}::uuid`;
}

export async function draftOf(db: Database, revisionId: string): Promise<Draft | undefined> {
  const { draft } = await db.revision.findUniqueOrThrow({ where: { id: revisionId }, select: { draft: true } });
  return fromJson<Draft | undefined>(draft);
}

/** The revision that was cut short with this package half changed, if one was. */
export async function revisionWithDraft(db: Database, packageId: string): Promise<string | undefined> {
  const [row] = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Revision" WHERE "packageId" = ${packageId}::uuid AND draft IS NOT NULL`;
  return row?.id;
}
