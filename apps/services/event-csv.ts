import { csvRow } from '../../domain/text/csv';
import type { EventView } from './events';

const FACTS = ['id', 'type', 'dateTime', 'outcome', 'package', 'object'] as const;
const COLUMNS = [...FACTS, 'agents', 'detail', 'note', 'result', 'store', 'run'] as const;

export const EVENT_CSV_HEADING = csvRow(COLUMNS);

export function eventCsvRow(event: EventView): string {
  const agents = event.agents.map(({ name, version }) => (version === undefined ? name : `${name} ${version}`));
  return csvRow(COLUMNS.map((column) => (column === 'agents' ? agents.join(' | ') : event[column])));
}
