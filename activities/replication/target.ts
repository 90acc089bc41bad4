import { codeOf, Failure, Outage } from '../../domain/failures';
import { withStoreTally } from '../../domain/keeping/replication-run';
import { error, warning } from '../../domain/problem';
import { type AttachedStore, type Survey, surveyStores } from '../../infra/archive/stores';
import { DISC_FULL } from '../../infra/bytes/disc';
import type { PackageInBrief } from '../../infra/catalogue/replication';
import { STAGING_FULL } from '../../infra/copies/carrier';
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
      sitting.signal.throwIfAborted();
      if (!(thrown instanceof Failure) || codeOf(thrown) === 'database-unreachable') throw thrown;
      if (thrown instanceof Outage && !ELSEWHERE.includes(thrown.code)) {
        if (!(await targetIn(sitting, await surveyStores(sitting.archive), record.id))) return;
        if (thrown.code === DISC_FULL || ++outages >= MOST_OUTAGES_IN_A_ROW)
          return skipStore(sitting, record.id, thrown);
      }
      await onFailure(item, thrown);
    }
  }
}

/** Stores are unplugged on purpose, so that is an error only of a store that was asked for by name. */
export async function skipStore(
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
