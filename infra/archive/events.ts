import { slicesOf } from '../../domain/batches';
import { agentOf } from '../../domain/premis/agent';
import { eventsOf, type Happening, type Occasion } from '../../domain/premis/occasion';
import type { Database } from '../catalogue/database';
import { logEvents } from '../catalogue/events';
import { ROWS_AT_ONCE } from '../catalogue/json';
import { VERSION } from '../installation';

export interface Circumstances extends Omit<Occasion, 'agents'> {
  /** Who asked for it. The schedule is nobody. */
  readonly person?: string;
}

const LEGAJO = agentOf('software', 'Legajo', VERSION);

export async function recordEvents(
  db: Database,
  { person, ...occasion }: Circumstances,
  happenings: readonly Happening[],
): Promise<void> {
  const agents = person === undefined ? [LEGAJO] : [LEGAJO, agentOf('person', person)];
  const now = new Date();
  for (const slice of slicesOf(happenings, ROWS_AT_ONCE))
    await logEvents(db, eventsOf({ ...occasion, agents }, slice, now));
}
