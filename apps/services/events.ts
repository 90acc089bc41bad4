import { UsageError } from '../../domain/failures';
import { identifierIn, isPackageId } from '../../domain/package/identifiers';
import type { Agent } from '../../domain/premis/agent';
import type { PreservationEvent } from '../../domain/premis/event';
import type { Database } from '../../infra/catalogue/database';
import { findDeliveries } from '../../infra/catalogue/deliveries';
import { type EventFilter, findEvents } from '../../infra/catalogue/events';
import { findPackage } from '../../infra/catalogue/packages';
import type { Context } from './context';

export interface EventQuery extends Omit<EventFilter, 'packageId' | 'objectId'> {
  /** An identifier, a unique prefix of it, or a path. */
  readonly package?: string;
  /** An identifier, or the name of a stored file. */
  readonly object?: string;
  /** The `next` of an earlier page. */
  readonly after?: string;
  readonly limit?: number;
}

export interface EventView extends Pick<
  PreservationEvent,
  'id' | 'type' | 'dateTime' | 'outcome' | 'detail' | 'note' | 'store'
> {
  readonly package?: string;
  readonly object?: string;
  readonly result?: string;
  readonly run?: string;
  readonly agents: readonly Agent[];
}

const PAGE = 2000;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** In the order of logging, a page at a time. There is always one page, and the last has `next` if the limit cut it short. */
export async function* eventPages(
  { archive }: Context,
  query: EventQuery,
): AsyncGenerator<{ events: EventView[]; next?: string }> {
  const { db } = archive.catalogue;
  const filter = { ...query, packageId: await packageNamed(db, query.package), objectId: objectNamed(query.object) };
  let { after, limit = Infinity } = query;
  do {
    const { events, next } = await findEvents(db, filter, Math.min(limit, PAGE), after);
    yield { events: events.map(viewOf), next };
    limit -= events.length;
    after = next;
  } while (after !== undefined && limit > 0);
}

/** A work that was held or rejected has events, though it is no package. */
async function packageNamed(db: Database, reference?: string): Promise<string | undefined> {
  if (reference === undefined || isPackageId(reference)) return reference;
  try {
    return (await findPackage(db, reference)).id;
  } catch (thrown) {
    const [work, ...others] = await findDeliveries(db, reference);
    if (work?.packageId && others.length === 0) return work.packageId;
    throw thrown;
  }
}

function objectNamed(reference?: string): string | undefined {
  const id = reference === undefined ? undefined : (identifierIn(reference) ?? reference);
  if (id === undefined || UUID.test(id)) return id;
  throw new UsageError(
    'bad-object',
    `"${id}" is neither an object's UUID nor the name of a stored file. "legajo packages show" lists them.`,
  );
}

function viewOf(event: PreservationEvent): EventView {
  const { id, type, dateTime, outcome, agents, detail, note, store } = event;
  return {
    id,
    type,
    dateTime,
    outcome,
    package: event.packageId,
    object: event.objectId,
    agents,
    detail,
    note,
    result: event.resultId,
    store,
    run: event.runId,
  };
}
