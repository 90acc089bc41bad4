import { slicesOf } from '../../domain/batches';
import type { Database } from './database';
import { jsonText, ROWS_AT_ONCE } from './json';

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** Records where the files that `version` is the last to have at their paths lie from then on. */
export async function recordMoves(
  db: Database,
  packageId: string,
  moves: readonly Move[],
  version: number,
): Promise<void> {
  for (const slice of slicesOf(moves, ROWS_AT_ONCE)) {
    await db.$executeRaw`
      UPDATE "File" SET "movedTo" = move."to" FROM json_to_recordset(${jsonText(slice)}::json) AS move("from" text, "to" text)
      WHERE "packageId" = ${packageId}::uuid AND path = move."from" AND until = ${version}::int`;
  }
}
