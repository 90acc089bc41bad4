import { slicesOf } from '../../domain/batches';
import type { PreservedObject } from '../../domain/mets/package-description';
import type { Result } from '../../domain/revision/amendment';
import type { Database } from '../catalogue/database';
import { fromJson, toJson } from '../catalogue/json';

export interface ResultInFull {
  readonly result: Result;
  readonly findings: Pick<PreservedObject, 'examination' | 'preservationLevel' | 'significantProperties' | 'events'>;
}

const RESULTS_AT_ONCE = 500;

export async function saveResults(db: Database, revisionId: string, made: readonly ResultInFull[]): Promise<void> {
  await db.revisionResult.createMany({
    data: made.map(({ result, findings }) => ({
      id: result.id,
      revisionId,
      result: toJson(result),
      findings: toJson(findings),
    })),
  });
}

export async function resultsOf(db: Database, revisionId: string): Promise<Result[]> {
  const rows = await db.revisionResult.findMany({
    where: { revisionId },
    select: { result: true },
    orderBy: { id: 'asc' },
  });
  return rows.map(({ result }) => fromJson<Result>(result));
}

export async function* resultsInFull(db: Database, revisionId: string): AsyncGenerator<ResultInFull[]> {
  for (let after: string | undefined; ;) {
    const where = { revisionId, id: { gt: after } };
    const rows = await db.revisionResult.findMany({ where, orderBy: { id: 'asc' }, take: RESULTS_AT_ONCE });
    yield rows.map((row) => ({
      result: fromJson<Result>(row.result),
      findings: fromJson<ResultInFull['findings']>(row.findings),
    }));
    after = rows[RESULTS_AT_ONCE - 1]?.id;
    if (after === undefined) return;
  }
}

/** All of them, or those named. */
export async function dropResults(db: Database, revisionId: string, ids?: readonly string[]): Promise<void> {
  for (const slice of ids ? slicesOf(ids, RESULTS_AT_ONCE) : [undefined])
    await db.revisionResult.deleteMany({ where: { revisionId, id: { in: slice } } });
}
