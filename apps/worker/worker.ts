import { setMaxListeners } from 'node:events';
import { NativeConnection, Worker, type WorkerOptions } from '@temporalio/worker';
import { ownQueueActivities, sharedActivities } from '../../activities';
import type { Workshop } from '../../activities/workshop';
import { messageOf, Outage } from '../../domain/failures';
import type { Archive } from '../../infra/archive/archive';
import { shippedFile } from '../../infra/installation';
import { createConverter } from '../../infra/tools/convert/converter';
import { createExaminer } from '../../infra/tools/examiner';
import { logWorkerTo } from './log';
import { ownQueueOf, scheduledQueueOf, sharedQueueOf } from './queues';

export interface TemporalPlace {
  readonly address: string;
  readonly namespace: string;
}

export interface RunningWorker {
  /** Set once the worker cannot go on. */
  readonly failure?: Outage;
  /** What it was doing is left for the next worker. */
  stop(): Promise<void>;
}

/** Besides one for each work in progress. Each running activity holds a database connection for its lock. */
const SPARE_ACTIVITIES = 8;

const PROMPT = {
  // An activity hears that it is cancelled only when its heartbeat is sent.
  maxHeartbeatThrottleInterval: '2 seconds',
  shutdownGraceTime: 0,
} as const satisfies Partial<WorkerOptions>;

const WORKFLOWS = {
  workflowBundle: { codePath: shippedFile('dist', 'workflows.bundle.js') },
  maxCachedWorkflows: 200,
  // How long a workflow waits for the worker that last ran it, which may be dead.
  stickyQueueScheduleToStartTimeout: '1 second',
} as const satisfies Partial<WorkerOptions>;

/**
 * Listens to the archive's queue, and to the one for the steps that need this machine's staging folder. A standing
 * worker also takes the scheduled work.
 */
export async function startWorker(
  archive: Archive,
  { address, namespace }: TemporalPlace,
  { isStanding }: { isStanding: boolean },
): Promise<RunningWorker> {
  logWorkerTo(archive.home);
  // Every file of a batch listens to its activity's one signal, which Node would take for a leak.
  setMaxListeners(0);
  const { settings, catalogue } = archive;
  const ownQueue = ownQueueOf(archive);
  const workshop: Workshop = {
    archive,
    ownQueue,
    examiner: createExaminer(settings),
    converter: createConverter(settings),
  };
  const connection = await NativeConnection.connect({ address });
  const common = {
    ...PROMPT,
    connection,
    namespace,
    maxConcurrentActivityTaskExecutions: settings.concurrency + SPARE_ACTIVITIES,
  };
  const activities = sharedActivities(workshop);
  const queues = isStanding ? [sharedQueueOf(archive), scheduledQueueOf(archive)] : [sharedQueueOf(archive)];
  const workers = await Promise.all([
    ...queues.map((taskQueue) => Worker.create({ ...common, ...WORKFLOWS, taskQueue, activities })),
    Worker.create({ ...common, taskQueue: ownQueue, activities: ownQueueActivities(workshop) }),
  ]);
  const presence = await catalogue.locks.announce(ownQueue);
  let failure: Outage | undefined;
  const runs = workers.map((worker) =>
    worker.run().catch((cause: unknown) => {
      failure ??= new Outage('worker-failed', `The worker stopped (${messageOf(cause)}). See ${archive.home.logs}.`, {
        cause,
      });
    }),
  );

  return {
    get failure() {
      return failure;
    },
    async stop() {
      await presence.release();
      for (const worker of workers) if (worker.getState() === 'RUNNING') worker.shutdown();
      await Promise.all(runs);
      await Promise.all([workshop.examiner.close(), workshop.converter.close(), connection.close()]);
    },
  };
}
