import { depositActivities, packageActivities } from './ingest';
import type { Workshop } from './workshop';

/** Those that any worker can do. */
export function sharedActivities(workshop: Workshop): object {
  return { ...depositActivities(workshop) };
}

/** Those that need the files in one worker's staging folder. */
export function ownQueueActivities(workshop: Workshop): object {
  return { ...packageActivities(workshop) };
}
