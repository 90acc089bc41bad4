import { BadInput, Failure, Outage } from '../../domain/failures';
import { withStoreTally } from '../../domain/keeping/replication-run';
import { error, warning } from '../../domain/problem';
import { type AttachedStore, type Survey, surveyStores } from '../../infra/archive/stores';
import { DISC_FULL } from '../../infra/bytes/disc';
import type { PackageInBrief } from '../../infra/catalogue/replication';
import { STAGING_FULL } from '../../infra/copies/carrier';
import { takeInStore } from '../../infra/ledger/take-in';
import { STORE_OFFLINE } from '../../infra/stores/presence';
import type { Sitting } from './sitting';

/** A store that has its marker, and yet fails this many packages in a row, is left for another day. */
const MOST_OUTAGES_IN_A_ROW = 5;

/** Outages that are no fault of the store being written to. */
const ELSEWHERE = ['no-copy-online', STAGING_FULL];

interface PackageWork {
  readonly perform: (item: PackageInBrief) => Promise<void>;
  readonly onFailure: (item: PackageInBrief, failure: Failure) => Promise<void>;
}

/** The store, if it can be used now. Otherwise the run skips it. */
export async function targetIn(sitting: Sitting, survey: Survey, storeId: string): Promise<AttachedStore | undefined> {
  const target = survey.online.find(({ record }) => record.id === storeId);
  if (target) return target;
  const reason = survey.offline.find(({ record }) => record.id === storeId)?.reason ?? 'It is retired.';
  await skipStore(sitting, storeId, { code: STORE_OFFLINE, message: reason });
  return undefined;
}

/** False if the run skips it. It may have been plugged in only since the run began. */
export async function isTakenIn(sitting: Sitting, target: AttachedStore): Promise<boolean> {
  try {
    const { problems } = await takeInStore(sitting.archive, target, sitting.signal);
    if (problems.length > 0) await sitting.save(sitting.tally, problems);
    return true;
  } catch (thrown) {
    requireFaultOfStore(sitting, thrown);
    if (
      (await targetIn(sitting, await surveyStores(sitting.archive, sitting.signal), target.record.id)) ||
      thrown instanceof BadInput
    )
      await skipStore(sitting, target.record.id, thrown);
    return false;
  }
}

/** One package's failure never stops the others, and no store is waited for. */
export async function workThrough(
  sitting: Sitting,
  { record }: AttachedStore,
  batch: readonly PackageInBrief[],
  { perform, onFailure }: PackageWork,
): Promise<void> {
  let outages = 0;
  for (const item of batch) {
    try {
      await perform(item);
      outages = 0;
    } catch (thrown) {
      requireFaultOfStore(sitting, thrown);
      if (thrown instanceof Outage && !ELSEWHERE.includes(thrown.code)) {
        if (!(await targetIn(sitting, await surveyStores(sitting.archive, sitting.signal), record.id))) return;
        if (thrown.code === DISC_FULL || ++outages >= MOST_OUTAGES_IN_A_ROW)
          return skipStore(sitting, record.id, thrown);
      }
      await onFailure(item, thrown);
    }
  }
}

/** Anything else is for Temporal to try again. */
function requireFaultOfStore({ signal }: Sitting, thrown: unknown): asserts thrown is Failure {
  signal.throwIfAborted();
  if (!(thrown instanceof Failure) || thrown.code === 'database-unreachable') throw thrown;
}

/** Stores are unplugged on purpose, so that is an error only of a store that was asked for by name. */
async function skipStore(
  sitting: Sitting,
  storeId: string,
  { code, message }: Pick<Failure, 'code' | 'message'>,
): Promise<void> {
  const name = sitting.tally.stores.find(({ id }) => id === storeId)?.name;
  const problem = code === STORE_OFFLINE && sitting.request.store === undefined ? warning : error;
  await sitting.save(
    withStoreTally(sitting.tally, storeId, () => ({ isOver: true, skipped: message })),
    [problem(code, `Store ${name} was skipped. ${message}`)],
  );
}
