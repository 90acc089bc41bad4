import { posix } from 'node:path';
import { agentOf } from '../../domain/premis/agent';
import type { PreservationEvent } from '../../domain/premis/event';
import { eventsOf, type Happening } from '../../domain/premis/occasion';
import type { Archive } from '../../infra/archive/archive';
import type { Database } from '../../infra/catalogue/database';
import { logEvents } from '../../infra/catalogue/events';
import { VERSION } from '../../infra/installation';
import type { RevisionOrder } from '../../infra/revision/queue';
import { RevisionStaging } from '../../infra/revision/revision-staging';
import type { Workshop } from '../workshop';

/** One revision, in the hands of a worker that holds its package's lock. */
export class Job {
  readonly archive: Archive;
  readonly db: Database;
  readonly packageName: string;
  readonly staging: RevisionStaging;

  constructor(
    readonly workshop: Workshop,
    readonly order: RevisionOrder,
    packagePath: string,
    readonly signal: AbortSignal,
  ) {
    this.archive = workshop.archive;
    this.db = this.archive.catalogue.db;
    this.packageName = posix.basename(packagePath);
    this.staging = new RevisionStaging(this.archive.stagingRoot, order.id, this.packageName);
  }

  /** With the same identifiers at every try. They are not logged, since the change may yet fail. */
  eventsOf(happenings: readonly Happening[]): PreservationEvent[] {
    const { id, runId, packageId, person } = this.order;
    const agents = [agentOf('software', 'Legajo', VERSION), agentOf('person', person)];
    return eventsOf({ runId, packageId, key: `revision ${id}`, agents }, happenings, new Date());
  }

  /** For what has happened, whatever becomes of the change. */
  log(happenings: readonly Happening[], db = this.db): Promise<void> {
    return logEvents(db, this.eventsOf(happenings));
  }
}
