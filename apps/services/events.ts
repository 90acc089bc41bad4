import { UsageError } from '../../domain/failures';
import { identifierIn, isPackageId } from '../../domain/package/identifiers';
import type { Agent } from '../../domain/premis/agent';
import type { PreservationEvent } from '../../domain/premis/event';
import { UUID_PATTERN } from '../../domain/uuid';
import { findDeliveries } from '../../infra/catalogue/deliveries';
import type { EventFilter } from '../../infra/catalogue/events';
import { findPackage } from '../../infra/catalogue/packages';
import { eventsAfter } from '../../infra/catalogue/pages';
import { maySee, requireOwnPackage } from './caller';
import type { Context } from './context';
import type { DepositorLimit } from './depositor-limit';
import { pageOf, type PageRequest } from './paging';

export interface EventCriteria extends Omit<EventFilter, 'packageId' | 'objectId'> {
  /** An identifier, a unique prefix of it, or a path. */
  readonly package?: string;
  /** An identifier, or the name of a stored file. */
  readonly object?: string;
  /** Which were logged first, by default. */
  readonly order?: 'oldest' | 'newest';
}

export interface EventQuery extends EventCriteria {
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

export interface EventViews {
  readonly events: EventView[];
  readonly next?: string;
}

const PAGE = 2000;
const UUID = new RegExp(`^${UUID_PATTERN}$`, 'i');

/** There is always one page, and the last has `next` if the limit cut it short. */
export async function* eventPages(context: Context & DepositorLimit, query: EventQuery): AsyncGenerator<EventViews> {
  const pageAt = await eventPager(context, query);
  let { after, limit = Infinity } = query;
  do {
    const page = await pageAt({ limit: Math.min(limit, PAGE), cursor: after });
    yield page;
    limit -= page.events.length;
    after = page.next;
  } while (after !== undefined && limit > 0);
}

/** A limited user sees the events of their depositors' works, and none of the archive as a whole. */
export async function eventPager(
  context: Context & DepositorLimit,
  criteria: EventCriteria,
): Promise<(page: PageRequest) => Promise<EventViews>> {
  const filter = {
    ...criteria,
    packageId: await packageNamed(context, criteria.package),
    objectId: objectNamed(criteria.object),
    depositors: context.depositors,
    newestFirst: criteria.order === 'newest',
  };
  return async (page) => {
    const { rows, next } = await pageOf(
      page,
      (stretch) => eventsAfter(context.archive.catalogue.db, { ...filter, ...stretch }),
      ({ position }) => String(position),
    );
    return { events: rows.map(viewOf), next };
  };
}

/** A work that was held or rejected has events, though it is no package. */
async function packageNamed(context: Context & DepositorLimit, reference?: string): Promise<string | undefined> {
  if (reference === undefined) return undefined;
  requireOwnPackage(context, reference);
  if (isPackageId(reference)) return reference;
  const { db } = context.archive.catalogue;
  try {
    return (await findPackage(db, reference)).id;
  } catch (thrown) {
    // A delivery's own identifier is random, so anybody's may start like the caller's packages.
    const works = await findDeliveries(db, reference);
    const [work, ...others] = works.filter(({ packageId }) => maySee(context, packageId ?? undefined));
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
