import { Client, Connection, WorkflowFailedError } from '@temporalio/client';
import { messageOf, Outage } from '../../domain/failures';
import type { Archive } from '../../infra/archive/archive';
import { listRuns, type Run, type RunKind } from '../../infra/catalogue/runs';
import { WORKS_QUEUED, workflowIdOfRun } from '../../workflows/names';
import { sharedQueueOf } from '../worker/queues';
import type { TemporalPlace } from '../worker/worker';

/** Each takes `{ runId }`, and finds the rest in the catalogue. */
const WORKFLOWS: Record<RunKind, string> = {
  ingest: 'ingestDeposit',
  check: 'ingestDeposit',
  fixity: 'fixityCampaign',
  replication: 'replicate',
  watch: 'watch',
  revision: 'revisePackages',
  migration: 'migrationPlan',
};

export type RunKey = Pick<Run, 'id' | 'kind'>;

/** Has Temporal carry out the runs that the catalogue records. */
export class Engine {
  private constructor(
    private readonly archive: Archive,
    readonly place: TemporalPlace,
    readonly client: Client,
  ) {}

  static async connect(archive: Archive, place: TemporalPlace): Promise<Engine> {
    const connection = await reaching(place, Connection.connect({ address: place.address }));
    return new Engine(archive, place, new Client({ connection, namespace: place.namespace }));
  }

  /** Does nothing if the run's workflow is already going. */
  async start(run: RunKey): Promise<void> {
    await reaching(this.place, this.client.workflow.start(WORKFLOWS[run.kind], this.optionsOf(run)));
  }

  /** A run is recorded before it is started, and outlives Temporal's own database. Either way it is taken up here. */
  async startUnfinished(): Promise<void> {
    for (const run of await listRuns(this.archive.catalogue.db, { status: 'running' })) await this.start(run);
  }

  /** Tells a run that some of its works are back in the queue, and starts it again if it had ended. */
  async requeue(run: RunKey): Promise<void> {
    const options = { ...this.optionsOf(run), signal: WORKS_QUEUED };
    await reaching(this.place, this.client.workflow.signalWithStart(WORKFLOWS[run.kind], options));
  }

  async cancel(run: RunKey): Promise<void> {
    await this.start(run);
    await reaching(this.place, this.client.workflow.getHandle(workflowIdOfRun(run.id)).cancel());
  }

  /** Waits for the run's workflow to end, and says why if it failed. */
  async ended(run: RunKey, signal: AbortSignal): Promise<string | undefined> {
    const handle = this.client.workflow.getHandle(workflowIdOfRun(run.id));
    try {
      await this.client.withAbortSignal(signal, () => handle.result());
      return undefined;
    } catch (thrown) {
      signal.throwIfAborted();
      if (thrown instanceof WorkflowFailedError) return messageOf(thrown.cause ?? thrown);
      throw unreachable(this.place, thrown);
    }
  }

  close(): Promise<void> {
    return this.client.connection.close();
  }

  private optionsOf({ id }: RunKey): {
    workflowId: string;
    taskQueue: string;
    args: unknown[];
    workflowIdConflictPolicy: 'USE_EXISTING';
  } {
    return {
      workflowId: workflowIdOfRun(id),
      taskQueue: sharedQueueOf(this.archive),
      args: [{ runId: id }],
      workflowIdConflictPolicy: 'USE_EXISTING',
    };
  }
}

function reaching<Result>(place: TemporalPlace, call: Promise<Result>): Promise<Result> {
  return call.catch((thrown: unknown) => Promise.reject(unreachable(place, thrown)));
}

function unreachable({ address }: TemporalPlace, thrown: unknown): Outage {
  const cause = thrown instanceof Error && thrown.cause !== undefined ? thrown.cause : thrown;
  return new Outage(
    'temporal-unreachable',
    `Temporal at ${address} cannot be used (${messageOf(cause)}). Check that it is running.`,
    { cause },
  );
}
