import { pathToText } from '../../domain/naming/delivered-path';
import { countDeliveries, getDelivery } from '../../infra/catalogue/deliveries';
import { getRun } from '../../infra/catalogue/runs';
import { listSteps, type StepProgress } from '../../infra/catalogue/steps';
import type { Context } from './context';

/** One thing that a run is doing now. */
export interface Task {
  readonly subject: string;
  readonly step: string;
  readonly progress?: StepProgress;
}

export interface RunProgress {
  /** Of the run's works or packages. */
  readonly done: number;
  readonly total: number;
  readonly tasks: readonly Task[];
  /** The outage that holds it up. */
  readonly waitingFor?: string;
}

export async function progressOf({ archive }: Context, runId: string): Promise<RunProgress> {
  const { db } = archive.catalogue;
  const [run, counts, steps] = await Promise.all([
    getRun(db, runId),
    countDeliveries(db, runId),
    listSteps(db, { runId, open: true }),
  ]);
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  const tasks = await Promise.all(
    steps.map(async ({ deliveryId, name, progress }) => ({
      subject: pathToText((await getDelivery(db, deliveryId)).name),
      step: name,
      progress,
    })),
  );
  const waitingFor =
    run.status === 'running' ? (run.waitingFor ?? steps.find((step) => step.waitingFor)?.waitingFor) : undefined;
  if (run.progress) return { ...run.progress, tasks: run.progress.task ? [run.progress.task] : [], waitingFor };
  return { done: total - (counts.running ?? 0), total, tasks, waitingFor };
}
