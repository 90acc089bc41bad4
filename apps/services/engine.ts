import { Client, Connection, WorkflowFailedError } from '@temporalio/client';
import { messageOf, Outage } from '../../domain/failures';
import { isScheduled } from '../../domain/schedules/schedule';
import type { Archive } from '../../infra/archive/archive';
import { getRun, listRuns, type Run, setRunStatus } from '../../infra/catalogue/runs';
import { WORKFLOW_OF_RUN, WORKS_QUEUED, workflowIdOfRun } from '../../workflows/names';
import { scheduledQueueOf, sharedQueueOf, STANDING_WORKER } from '../worker/queues';
import type { TemporalPlace } from '../worker/worker';

export type RunKey = Pick<Run, 'id' | 'kind'>;

/** Has Temporal carry out the runs that the catalogue records. */
export class Engine {
  private constructor(
    private readonly archive: Archive,
    readonly place: TemporalPlace,
    readonly client: Client,
  ) {}

  static async connect(archive: Archive, place: TemporalPlace): Promise<Engine> {
    const connection = await Connection.connect({ address: place.address }).catch((thrown: unknown) =>
      Promise.reject(unreachable(place, thrown)),
    );
    return new Engine(archive, place, new Client({ connection, namespace: place.namespace }));
  }

  /** Does nothing if the run's workflow is already going. */
  async start(run: RunKey): Promise<void> {
    await this.reaching(this.client.workflow.start(WORKFLOW_OF_RUN[run.kind], await this.optionsOf(run)));
  }

  /** A run is recorded before it is started, and outlives Temporal's own database. Either way it is taken up here. */
  async startUnfinished(): Promise<void> {
    for (const run of await listRuns(this.archive.catalogue.db, { status: 'running' })) await this.start(run);
  }

  /** Tells a run that some of its works are back in the queue, and starts it again if it had ended. */
  async requeue(run: RunKey): Promise<void> {
    const options = { ...(await this.optionsOf(run)), signal: WORKS_QUEUED };
    await this.reaching(this.client.workflow.signalWithStart(WORKFLOW_OF_RUN[run.kind], options));
  }

  async cancel(run: RunKey): Promise<void> {
    await this.start(run);
    const { db, locks } = this.archive.catalogue;
    const handle = this.client.workflow.getHandle(workflowIdOfRun(run.id));
    if (!isScheduled(await getRun(db, run.id)) || (await locks.isHeld(STANDING_WORKER))) {
      await this.reaching(handle.cancel());
      return;
    }
    // No worker would hear of the cancellation, and none is doing anything that it would have to finish.
    await setRunStatus(db, run.id, 'cancelled');
    await this.reaching(handle.terminate());
  }

  /** Waits for the run's workflow to end, and says why if it failed. */
  async ended(run: RunKey, signal: AbortSignal): Promise<string | undefined> {
    const handle = this.client.workflow.getHandle(workflowIdOfRun(run.id));
    try {
      await this.client.withAbortSignal(signal, () => handle.result());
      return undefined;
    } catch (thrown) {
      signal.throwIfAborted();
      if (thrown instanceof WorkflowFailedError) return messageOf(firstCauseOf(thrown));
      throw unreachable(this.place, thrown);
    }
  }

  /** A call to Temporal, whose failure is told as an outage. */
  reaching<Result>(call: Promise<Result>): Promise<Result> {
    return call.catch((thrown: unknown) => Promise.reject(unreachable(this.place, thrown)));
  }

  close(): Promise<void> {
    return this.client.connection.close();
  }

  private async optionsOf({ id }: RunKey): Promise<{
    workflowId: string;
    taskQueue: string;
    args: unknown[];
    workflowIdConflictPolicy: 'USE_EXISTING';
  }> {
    const queueOf = isScheduled(await getRun(this.archive.catalogue.db, id)) ? scheduledQueueOf : sharedQueueOf;
    return {
      workflowId: workflowIdOfRun(id),
      taskQueue: queueOf(this.archive),
      args: [{ runId: id }],
      workflowIdConflictPolicy: 'USE_EXISTING',
    };
  }
}

/** Temporal wraps what went wrong in "Workflow execution failed" and "Activity task failed". */
function firstCauseOf(thrown: unknown): unknown {
  return thrown instanceof Error && thrown.cause !== undefined ? firstCauseOf(thrown.cause) : thrown;
}

export function unreachable({ address }: TemporalPlace, thrown: unknown): Outage {
  const cause = firstCauseOf(thrown);
  return new Outage(
    'temporal-unreachable',
    `Temporal at ${address} cannot be used (${messageOf(cause)}). Check that it is running.`,
    { cause },
  );
}
