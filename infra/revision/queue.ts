import { slicesOf } from '../../domain/batches';
import type { Problem } from '../../domain/problem';
import type { Change, RevisionOutcome, RevisionStatus } from '../../domain/revision/change';
import type { Database } from '../catalogue/database';
import { fromJson, toJson } from '../catalogue/json';

// To give a package a new version:
// 1. `queueRevisions`, under a run.
// 2. A `revision` run then needs only `engine.start`. Any other workflow calls `reviseEach`, and ends with `closeRun`.
//    An activity that holds the package's lock already calls `revise` itself.
// 3. `outcomeOfRevision` or `outcomesOfRun`. A row is used once: to try a failed change again, queue another.

export interface RevisionOrder {
  /** Queueing the same identifier again adds nothing. */
  readonly id: string;
  readonly runId: string;
  readonly packageId: string;
  readonly change: Change;
  /** Whom its events name. */
  readonly person: string;
}

const OUTCOME = { id: true, packageId: true, status: true, version: true, problems: true } as const;
const ORDERS_AT_ONCE = 500;

export async function queueRevisions(db: Database, orders: readonly RevisionOrder[]): Promise<void> {
  for (const slice of slicesOf(orders, ORDERS_AT_ONCE)) {
    const data = slice.map((order) => ({ ...order, change: toJson(order.change) }));
    await db.revision.createMany({ data, skipDuplicates: true });
  }
}

export async function getRevision(db: Database, id: string): Promise<RevisionOrder> {
  const select = { id: true, runId: true, packageId: true, change: true, person: true };
  const row = await db.revision.findUniqueOrThrow({ where: { id }, select });
  return { ...row, change: fromJson<Change>(row.change) };
}

export async function outcomeOfRevision(db: Database, id: string): Promise<RevisionOutcome> {
  return outcomeOf(await db.revision.findUniqueOrThrow({ where: { id }, select: OUTCOME }));
}

/** In the order of queueing. */
export async function outcomesOfRun(
  db: Database,
  runId: string,
  { status, limit }: { status?: RevisionStatus; limit?: number } = {},
): Promise<RevisionOutcome[]> {
  const where = { runId, status };
  const rows = await db.revision.findMany({ where, select: OUTCOME, orderBy: { position: 'asc' }, take: limit });
  return rows.map(outcomeOf);
}

export async function lastPackageQueued(db: Database, runId: string): Promise<string | undefined> {
  const select = { packageId: true };
  return (await db.revision.findFirst({ where: { runId }, select, orderBy: { position: 'desc' } }))?.packageId;
}

export async function countRevisions(db: Database, runId: string): Promise<{ done: number; total: number }> {
  const total = await db.revision.count({ where: { runId } });
  return { total, done: total - (await db.revision.count({ where: { runId, status: 'waiting' } })) };
}

export async function setOutcome(
  db: Database,
  id: string,
  { problems, ...outcome }: Partial<Pick<RevisionOutcome, 'status' | 'version' | 'problems'>>,
): Promise<void> {
  await db.revision.updateMany({ where: { id }, data: { ...outcome, problems: problems && toJson(problems) } });
}

/** For a run that ends before it has come to all of its packages. */
export async function cancelWaitingRevisions(db: Database, runId: string): Promise<void> {
  await db.$executeRaw`
    UPDATE "Revision" SET status = 'cancelled'
    WHERE "runId" = ${runId}::uuid AND status = 'waiting' AND draft IS NULL AND version IS NULL`;
}

function outcomeOf(row: {
  id: string;
  packageId: string;
  status: string;
  version: number | null;
  problems: Parameters<typeof fromJson>[0];
}): RevisionOutcome {
  const status = row.status as RevisionStatus;
  return { ...row, status, version: row.version ?? undefined, problems: fromJson<Problem[]>(row.problems) };
}
