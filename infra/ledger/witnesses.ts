import { type Problem, warning } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import { attach, type AttachedStore, surveyStores } from '../archive/stores';
import { booksOf } from '../catalogue/store-books';
import { segmentNumbersIn } from './stored-segments';

/** A store whose segments an audit reads. */
export interface Witness extends AttachedStore {
  readonly numbers: ReadonlySet<number>;
  /** The last segment that it is known to have been given. One that it lacks after that only makes it behind. */
  readonly due: number;
}

/** The online stores, and those that a fork has put offline: what they say is what an audit is for. */
export async function witnessesOf(archive: Archive): Promise<{ witnesses: Witness[]; absent: Problem[] }> {
  const { db } = archive.catalogue;
  const { online, offline } = await surveyStores(archive);
  const absent: Problem[] = [];
  for (const { record, reason } of offline) {
    const attached = (await booksOf(db, record.id)).standing === 'forked' ? attach(archive, record) : undefined;
    if (attached && (await attached.store.readMarker()).state === 'present') online.push(attached);
    else absent.push(warning('store-offline', `Store ${record.name} was not read. ${reason}`));
  }

  const witnesses: Witness[] = [];
  for (const attached of online) {
    const numbers = await segmentNumbersIn(attached.store);
    const { segment } = await booksOf(db, attached.record.id);
    witnesses.push({ ...attached, numbers: new Set(numbers), due: segment });
  }
  return { witnesses, absent };
}
