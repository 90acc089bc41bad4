import { randomUUID } from 'node:crypto';
import { Outage, UsageError } from '../../domain/failures';
import type { ReplicationRequest, ReplicationTally, StoreTally, Walk } from '../../domain/keeping/replication-run';
import { isError, type Problem } from '../../domain/problem';
import type { Archive } from '../../infra/archive/archive';
import { surveyStores } from '../../infra/archive/stores';
import { createRun, getRun } from '../../infra/catalogue/runs';
import { findStore, type StoreRecord } from '../../infra/catalogue/stores';
import { awaitedStoresAtHand } from '../../infra/ledger/take-in';
import type { Context, EngineContext } from './context';
import type { RunKey } from './engine';
import { problemsOfRun } from './run-problems';
import { requireInService } from './store-rules';

export interface ReplicationOutcome {
  readonly runId: string;
  readonly allIsWell: boolean;
  readonly stores: readonly Omit<StoreTally, keyof Walk>[];
  readonly retirement?: { readonly store: string; readonly verified: number; readonly retired: boolean };
  readonly problems: readonly Problem[];
}

/** With no name, every store that is online. */
export async function startSync(context: EngineContext, name?: string): Promise<RunKey> {
  if (name === undefined) return start(context, {});
  const store = await findStore(context.archive.catalogue.db, name);
  await requireOnline(context.archive, store);
  return start(context, { store: store.id });
}

/** The old store need not be online: it may be the one that has failed. */
export async function startRetirement(context: EngineContext, oldName: string, newName: string): Promise<RunKey> {
  const { db } = context.archive.catalogue;
  const [old, successor] = [await findStore(db, oldName), await findStore(db, newName)];
  if (old.id === successor.id)
    throw new UsageError('same-store', `The store "${old.name}" cannot replace itself. Name another with --to.`);
  requireInService(old);
  await requireOnline(context.archive, successor);
  return start(context, { store: successor.id, retire: old.id });
}

export async function replicationOutcome({ archive }: Context, runId: string): Promise<ReplicationOutcome> {
  const { db } = archive.catalogue;
  const run = await getRun<ReplicationRequest>(db, runId);
  const { stores = [], retirement } = (run.result ?? {}) as Partial<ReplicationTally>;
  const problems = problemsOfRun(run, 'What it copied stays.');
  const { retire } = run.request;
  return {
    runId,
    allIsWell: !problems.some(isError),
    stores: stores.map(({ id, name, copied, advanced, adopted, failed, bytes, skipped }) => {
      return { id, name, copied, advanced, adopted, failed, bytes, skipped };
    }),
    retirement:
      retirement && retire !== undefined
        ? { store: (await findStore(db, retire)).name, verified: retirement.verified, retired: retirement.retired }
        : undefined,
    problems,
  };
}

async function start({ archive, engine, person }: EngineContext, request: ReplicationRequest): Promise<RunKey> {
  const run = { id: randomUUID(), kind: 'replication' } as const;
  await createRun(archive.catalogue.db, { ...run, request, startedBy: person });
  await engine.start(run);
  return run;
}

async function requireOnline(archive: Archive, store: StoreRecord): Promise<void> {
  requireInService(store);
  const offline = (await surveyStores(archive)).offline.find(({ record }) => record.id === store.id);
  if (!offline || (await awaitedStoresAtHand(archive)).some(({ record }) => record.id === store.id)) return;
  throw new Outage('store-offline', `The store "${store.name}" is offline. ${offline.reason}`);
}
