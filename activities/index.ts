import { fixityActivities } from './fixity';
import { depositActivities, packageActivities } from './ingest';
import { migrationActivities } from './migration';
import { replicationActivities } from './replication';
import { reportActivities } from './report';
import { revisionActivities } from './revision';
import { runActivities } from './runs';
import { scheduleActivities } from './schedules';
import { watchActivities } from './watch';
import type { Workshop } from './workshop';

/** Those that any worker can do. */
export function sharedActivities(workshop: Workshop): object {
  return {
    ...runActivities(workshop),
    ...scheduleActivities(workshop),
    ...depositActivities(workshop),
    ...fixityActivities(workshop),
    ...replicationActivities(workshop),
    ...watchActivities(workshop),
    ...reportActivities(workshop),
    ...revisionActivities(workshop),
    ...migrationActivities(workshop),
  };
}

/** Those that need the files in one worker's staging folder. */
export function ownQueueActivities(workshop: Workshop): object {
  return packageActivities(workshop);
}
