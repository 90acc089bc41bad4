import { setTimeout as sleep } from 'node:timers/promises';
import { isError } from '../../domain/problem';
import { isScheduled } from '../../domain/schedules/schedule';
import { deleteRun, getRun, listRuns, type Run, setRunStatus } from '../../infra/catalogue/runs';
import type { EngineContext } from '../services/context';
import type { RunKey } from '../services/engine';
import { progressOf, type RunProgress } from '../services/progress';
import { STANDING_WORKER } from '../worker/queues';
import type { RunningWorker } from '../worker/worker';
import type { Call } from './call';
import { problemLines } from './layout';
import { ProgressDisplay } from './progress-display';

const LOOK_EVERY_MS = 250;

/** Stays with a run until it ends, showing its progress. If no worker is standing by, it starts one in this process. */
export class Attendant {
  private worker?: RunningWorker;

  constructor(
    private readonly context: EngineContext,
    private readonly call: Call,
  ) {}

  hasStandingWorker(): Promise<boolean> {
    return this.context.archive.catalogue.locks.isHeld(STANDING_WORKER);
  }

  /** Also takes up every run that was interrupted. */
  async work({ isStanding } = { isStanding: false }): Promise<RunningWorker> {
    const { archive, engine } = this.context;
    if (!this.worker) {
      await this.catchUp({ isStanding });
      const { startWorker } = await import('../worker/worker.js');
      this.worker = await startWorker(archive, engine.place, { isStanding });
      await engine.startUnfinished();
    }
    return this.worker;
  }

  async follow(run: RunKey, isEnough: (progress: RunProgress) => boolean = () => false): Promise<void> {
    const presence = await this.context.archive.catalogue.locks.announce(followerOf(run));
    const display = new ProgressDisplay();
    const over = new AbortController();
    const signal = AbortSignal.any([over.signal, this.call.signal]);
    const waits = [this.untilEnded(run, signal), this.watch(run, display, isEnough, signal)];
    try {
      await Promise.race(waits);
    } finally {
      over.abort();
      await Promise.allSettled(waits);
      display.clear();
      await presence.release();
    }
  }

  /** This process's worker has been working on them too, and nobody else will. One that waits on an outage is left. */
  async finishInterruptedRuns(): Promise<void> {
    const { db, locks } = this.context.archive.catalogue;
    if (!this.worker || this.call.signal.aborted) return;
    for (const run of await listRuns(db, { status: 'running' })) {
      if (!isWorthWaitingFor(run) || (await this.hasStandingWorker()) || (await locks.isHeld(followerOf(run))))
        continue;
      this.call.tell(`Finishing run ${run.id}, which was interrupted. Ctrl-C leaves it for the next time.`);
      await this.follow(run, ({ waitingFor }) => waitingFor !== undefined);
      if (run.kind === 'check' && (await getRun(db, run.id)).status !== 'running') await deleteRun(db, run.id);
    }
  }

  async leave(): Promise<void> {
    await this.worker?.stop();
  }

  /** No run goes on while a store is ahead of the catalogue, as it is of a restored backup. */
  private async catchUp({ isStanding }: { isStanding: boolean }): Promise<void> {
    const { catchUpWithStores } = await import('../../infra/ledger/catch-up.js');
    const problems = await catchUpWithStores(this.context.archive, this.call.signal);
    for (const line of problemLines(problems)) this.call.tell(line);
    if (!isStanding && problems.some(isError)) this.call.exitCode ||= 1;
  }

  private async untilEnded(run: RunKey, signal: AbortSignal): Promise<void> {
    const { archive, engine } = this.context;
    for (;;) {
      const failure = await engine.ended(run, signal);
      if ((await getRun(archive.catalogue.db, run.id)).status !== 'running') return;
      if (failure !== undefined) return setRunStatus(archive.catalogue.db, run.id, 'failed', failure);
      // An operator has just given it more to do.
      await engine.start(run);
    }
  }

  private async watch(
    run: RunKey,
    display: ProgressDisplay,
    isEnough: (progress: RunProgress) => boolean,
    signal: AbortSignal,
  ): Promise<void> {
    for (;;) {
      if (!this.worker && !(await this.hasStandingWorker().catch(() => true))) await this.work();
      await sleep(LOOK_EVERY_MS, undefined, { signal });
      if (this.worker?.failure) throw this.worker.failure;
      // The run outlasts an outage of the database, so its follower does too.
      const progress = await progressOf(this.context, run.id).catch(() => undefined);
      if (progress) display.show(progress);
      if (progress && isEnough(progress)) return;
    }
  }
}

/** A campaign or a migration may take weeks, and scheduled work is not this process's to do. */
function isWorthWaitingFor(run: Run): boolean {
  return run.kind !== 'fixity' && run.kind !== 'migration' && !isScheduled(run);
}

function followerOf(run: RunKey): string {
  return `follower of run ${run.id}`;
}
