import type { History } from '../../domain/exports/premis/entities';
import { BadInput } from '../../domain/failures';
import { partsOf } from '../../domain/mets/read/parts';
import { packageNameIn } from '../../domain/package/layout';
import type { Database } from '../catalogue/database';
import { findEvents } from '../catalogue/events';
import type { Consignment } from './consignment';

const EVENTS_AT_ONCE = 1000;

export function historyOf(db: Database, { record, files, outlet }: Consignment, signal?: AbortSignal): History {
  const mets = files.find(({ path }) => packageNameIn(path) !== undefined);
  if (!mets) throw new BadInput('file-not-catalogued', `The catalogue knows no METS file in ${record.path}.`);
  return {
    packageId: record.id,
    mets: () => partsOf(mets.path, outlet.bytes(mets, { verifyFirst: true, signal })),
    async *events() {
      let after: string | undefined;
      do {
        signal?.throwIfAborted();
        const page = await findEvents(db, { packageId: record.id }, EVENTS_AT_ONCE, after);
        yield page.events;
        after = page.next;
      } while (after !== undefined);
    },
  };
}
