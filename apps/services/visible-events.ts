import type { Caller } from './caller';
import { EVENT_CSV_HEADING, eventCsvRow } from './event-csv';
import { type EventCriteria, eventPager, eventPages, type EventViews } from './events';
import type { PageRequest } from './paging';

export async function visibleEvents(caller: Caller, query: EventCriteria & PageRequest): Promise<EventViews> {
  return (await eventPager(caller, query))(query);
}

export async function* visibleEventsAsCsv(caller: Caller, criteria: EventCriteria): AsyncGenerator<string> {
  let heading = EVENT_CSV_HEADING;
  for await (const { events } of eventPages(caller, criteria)) {
    yield heading + events.map(eventCsvRow).join('');
    heading = '';
  }
}
