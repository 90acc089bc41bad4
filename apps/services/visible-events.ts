import type { LoggedEvent } from '../../domain/ledger/segment';
import { isPackageId } from '../../domain/package/identifiers';
import type { EventFilter } from '../../infra/catalogue/events';
import { findPackage } from '../../infra/catalogue/packages';
import { eventsAfter } from '../../infra/catalogue/pages';
import { type Caller, requireOwnPackage } from './caller';
import { EVENT_CSV_HEADING, eventCsvRow } from './event-csv';
import type { EventView } from './events';
import { pageOf, type PageRequest } from './paging';

interface EventCriteria extends Omit<EventFilter, 'packageId' | 'objectId'> {
  readonly package?: string;
  readonly object?: string;
  readonly order: 'oldest' | 'newest';
}

const ROWS_AT_ONCE = 2000;

/** A limited user sees the events of their depositors' works, and none of the archive as a whole. */
export async function visibleEvents(
  caller: Caller,
  query: EventCriteria & PageRequest,
): Promise<{ events: EventView[]; next?: string }> {
  const filter = {
    ...query,
    packageId: await packageNamed(caller, query.package),
    objectId: query.object,
    depositors: caller.depositors,
    newestFirst: query.order === 'newest',
  };
  const { rows, next } = await pageOf(
    query,
    (stretch) => eventsAfter(caller.archive.catalogue.db, { ...filter, ...stretch }),
    ({ position }) => String(position),
  );
  return { events: rows.map(viewOf), next };
}

export async function* visibleEventsAsCsv(caller: Caller, criteria: EventCriteria): AsyncGenerator<string> {
  let cursor: string | undefined;
  do {
    const { events, next } = await visibleEvents(caller, { ...criteria, cursor, limit: ROWS_AT_ONCE });
    yield (cursor === undefined ? EVENT_CSV_HEADING : '') + events.map(eventCsvRow).join('');
    cursor = next;
  } while (cursor !== undefined);
}

/** A work that was held or rejected has events, though it is no package. */
async function packageNamed(caller: Caller, reference?: string): Promise<string | undefined> {
  if (reference === undefined) return undefined;
  requireOwnPackage(caller, reference);
  return isPackageId(reference) ? reference : (await findPackage(caller.archive.catalogue.db, reference)).id;
}

function viewOf({ packageId, objectId, resultId, runId, ...event }: LoggedEvent): EventView {
  return { ...event, package: packageId, object: objectId, result: resultId, run: runId };
}
