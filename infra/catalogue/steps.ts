import { distinctProblems, type StepName, STEPS } from '../../domain/ingest/standing';
import type { Problem } from '../../domain/problem';
import type { Database } from './database';
import { fromJson, jsonText, toJson } from './json';

export interface StepProgress {
  readonly files: number;
  readonly bytes: number;
  readonly totalFiles: number;
  readonly totalBytes: number;
}

export interface Step {
  readonly deliveryId: string;
  readonly name: StepName;
  readonly startedAt: Date;
  readonly endedAt?: Date;
  readonly progress?: StepProgress;
  readonly waitingFor?: string;
}

export interface StepKey {
  readonly deliveryId: string;
  readonly name: StepName;
}

export interface StepProblem extends Problem {
  readonly step: StepName;
}

/** Says whether the step still has to be done. */
export async function beginStep(db: Database, { deliveryId, name }: StepKey): Promise<boolean> {
  const [step] = await db.$queryRaw<{ open: boolean }[]>`
    INSERT INTO "DeliveryStep" ("deliveryId", name) VALUES (${deliveryId}::uuid, ${name})
    ON CONFLICT ("deliveryId", name) DO UPDATE SET name = excluded.name RETURNING "endedAt" IS NULL AS open`;
  return step?.open ?? true;
}

export async function endStep(db: Database, key: StepKey): Promise<void> {
  await db.deliveryStep.updateMany({ where: key, data: { endedAt: new Date(), waitingFor: null } });
}

export async function setStepProgress(db: Database, key: StepKey, progress: StepProgress): Promise<void> {
  await db.deliveryStep.updateMany({ where: key, data: { progress: toJson(progress), waitingFor: null } });
}

export async function setStepWaiting(db: Database, key: StepKey, waitingFor: string): Promise<void> {
  await db.deliveryStep.updateMany({ where: key, data: { waitingFor } });
}

/** The step is done again, and finds what it had saved. */
export async function reopenStep(db: Database, key: StepKey): Promise<void> {
  await db.deliveryStep.updateMany({ where: key, data: { endedAt: null } });
}

/** This step and all later ones are done again, and their problems are forgotten. */
export async function forgetStepsFrom(db: Database, { deliveryId, name }: StepKey): Promise<void> {
  await db.deliveryStep.deleteMany({ where: { deliveryId, name: { in: STEPS.slice(STEPS.indexOf(name)) } } });
}

export async function listSteps(
  db: Database,
  where: { runId: string; open?: boolean } | { id: string },
): Promise<Step[]> {
  const filter =
    'id' in where
      ? { deliveryId: where.id }
      : where.open
        ? { endedAt: null, delivery: { runId: where.runId, status: 'running' } }
        : { delivery: { runId: where.runId } };
  const rows = await db.deliveryStep.findMany({ where: filter, omit: { problems: true } });
  return rows
    .map((row) => ({
      ...row,
      name: row.name as StepName,
      endedAt: row.endedAt ?? undefined,
      progress: fromJson<StepProgress | undefined>(row.progress),
      waitingFor: row.waitingFor ?? undefined,
    }))
    .sort((one, other) => STEPS.indexOf(one.name) - STEPS.indexOf(other.name));
}

export async function addProblems(
  db: Database,
  { deliveryId, name }: StepKey,
  problems: readonly Problem[],
): Promise<void> {
  if (problems.length === 0) return;
  await db.$executeRaw`
    INSERT INTO "DeliveryStep" AS old ("deliveryId", name, problems)
    VALUES (${deliveryId}::uuid, ${name}, ${jsonText(distinctProblems(problems))}::jsonb)
    ON CONFLICT ("deliveryId", name) DO UPDATE SET problems = old.problems || excluded.problems`;
}

export async function rewriteProblems(
  db: Database,
  deliveryId: string,
  rewrite: (problems: Problem[]) => Problem[],
): Promise<void> {
  for (const { name, problems } of await db.deliveryStep.findMany({ where: { deliveryId } })) {
    const data = { problems: toJson(rewrite(fromJson<Problem[]>(problems))) };
    await db.deliveryStep.updateMany({ where: { deliveryId, name }, data });
  }
}

/** Errors first, then in the order of the steps. */
export async function problemsOf(db: Database, deliveryId: string): Promise<StepProblem[]> {
  const rows = await db.deliveryStep.findMany({ where: { deliveryId }, select: { name: true, problems: true } });
  return distinctProblems(
    STEPS.flatMap((step) =>
      fromJson<Problem[]>(rows.find(({ name }) => name === step)?.problems ?? []).map((problem) => ({
        ...problem,
        step,
      })),
    ),
  );
}
