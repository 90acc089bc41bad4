import { UsageError } from '../../domain/failures';
import type { Problem } from '../../domain/problem';
import type { Database } from './database';
import type { Run as RunRow } from './generated/client';
import { fromJson, toJson } from './json';
import type { StepProgress } from './steps';

export type RunKind = 'ingest' | 'check' | 'fixity' | 'replication' | 'watch' | 'report' | 'revision' | 'migration';

export const RUN_STATUSES = ['running', 'done', 'cancelled', 'failed'] as const;

export type RunStatus = (typeof RUN_STATUSES)[number];

/** How far a run is that has no deliveries to count. */
export interface RunAdvance {
  /** Of its packages or copies. */
  readonly done: number;
  readonly total: number;
  readonly task?: { readonly subject: string; readonly step: string; readonly progress?: StepProgress };
}

export interface Run<Request = object> {
  readonly id: string;
  readonly kind: RunKind;
  readonly status: RunStatus;
  readonly request: Request;
  readonly startedBy: string;
  readonly startedAt: Date;
  readonly endedAt?: Date;
  /** While it runs, the outage that it waits on. After it failed, why. */
  readonly waitingFor?: string;
  /** Those of the run as a whole. */
  readonly problems: readonly Problem[];
  readonly progress?: RunAdvance;
  /** What came of it, in a form that its kind defines. */
  readonly result?: object;
}

/** Doing it again adds nothing. */
export async function createRun(db: Database, run: Pick<Run, 'id' | 'kind' | 'request' | 'startedBy'>): Promise<void> {
  await db.run.createMany({ data: { ...run, request: toJson(run.request) }, skipDuplicates: true });
}

export async function getRun<Request = object>(db: Database, id: string): Promise<Run<Request>> {
  return runOf(await db.run.findUniqueOrThrow({ where: { id } }));
}

/** By its identifier, or a prefix that no other has. */
export async function findRun(db: Database, prefix: string): Promise<Run | undefined> {
  const found = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Run" WHERE ${prefix} <> '' AND starts_with(id::text, lower(${prefix})) LIMIT 2`;
  if (found.length > 1) throw new UsageError('ambiguous-run', `Several runs start with "${prefix}". Give more of it.`);
  return found[0] && getRun(db, found[0].id);
}

/** The newest first. */
export async function listRuns(db: Database, filter: { status?: RunStatus; limit?: number }): Promise<Run[]> {
  const rows = await db.run.findMany({
    where: { status: filter.status },
    orderBy: { startedAt: 'desc' },
    take: filter.limit,
  });
  return rows.map((row) => runOf(row));
}

export async function setRunStatus(db: Database, id: string, status: RunStatus, why?: string): Promise<void> {
  const endedAt = status === 'running' ? null : new Date();
  await db.run.update({ where: { id }, data: { status, endedAt, waitingFor: why ?? null } });
}

export async function setRunWaiting(db: Database, id: string, waitingFor: string | undefined): Promise<void> {
  await db.run.updateMany({ where: { id, status: 'running' }, data: { waitingFor: waitingFor ?? null } });
}

export async function setRunProblems(db: Database, id: string, problems: readonly Problem[]): Promise<void> {
  await db.run.update({ where: { id }, data: { problems: toJson(problems) } });
}

export async function setRunProgress(db: Database, id: string, progress: RunAdvance): Promise<void> {
  await db.run.updateMany({ where: { id }, data: { progress: toJson(progress) } });
}

export async function setRunResult(db: Database, id: string, result: object): Promise<void> {
  await db.run.updateMany({ where: { id }, data: { result: toJson(result) } });
}

/** Until the transaction ends. A run is not closed while somebody is giving it more to do. */
export async function lockRun(db: Database, id: string): Promise<void> {
  await db.$queryRaw`SELECT id FROM "Run" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}

export async function deleteRun(db: Database, id: string): Promise<void> {
  await db.run.delete({ where: { id } });
}

function runOf<Request>(row: RunRow): Run<Request> {
  return {
    id: row.id,
    kind: row.kind as RunKind,
    status: row.status as RunStatus,
    request: fromJson<Request>(row.request),
    startedBy: row.startedBy,
    startedAt: row.startedAt,
    endedAt: row.endedAt ?? undefined,
    waitingFor: row.waitingFor ?? undefined,
    problems: fromJson<Problem[]>(row.problems),
    progress: fromJson<RunAdvance | undefined>(row.progress),
    result: fromJson<object | undefined>(row.result),
  };
}
