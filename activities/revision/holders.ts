import { Outage } from '../../domain/failures';
import { type AttachedStore, type OfflineStore, surveyStores } from '../../infra/archive/stores';
import { copiesOf, type CopyRecord } from '../../infra/catalogue/copies';
import type { Job } from './job';

export interface Holder extends AttachedStore {
  readonly copy: CopyRecord;
}

/** The stores that have a copy of the package, of whatever version. */
export async function holdersOf(job: Job): Promise<{ online: Holder[]; offline: OfflineStore[] }> {
  const { archive, db, order, signal } = job;
  const [survey, copies] = await Promise.all([surveyStores(archive, signal), copiesOf(db, order.packageId)]);
  const holding = <Found extends OfflineStore | AttachedStore>(stores: Found[]): (Found & { copy: CopyRecord })[] =>
    stores.flatMap((store) =>
      copies.filter(({ storeId }) => storeId === store.record.id).map((copy) => ({ ...store, copy })),
    );
  return { online: holding(survey.online), offline: holding(survey.offline) };
}

export function noCurrentCopy(
  { path, version }: { path: string; version: number },
  offline: readonly OfflineStore[],
): Outage {
  const reasons = offline.map(({ record, reason }) => ` ${record.name}: ${reason}`).join('');
  return new Outage('no-copy-online', `No store that holds version ${version} of ${path} is online.${reasons}`);
}
