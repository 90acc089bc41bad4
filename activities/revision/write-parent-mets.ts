import { readDelivery } from '../../domain/control-files';
import { pathToText } from '../../domain/naming/delivered-path';
import { CONTROL_FILES, metsPathOf } from '../../domain/package/layout';
import { partsIn } from '../../domain/parents/holdings';
import { parentMets } from '../../domain/parents/mets';
import type { ParentKind } from '../../domain/parents/parent';
import type { PreservationEvent } from '../../domain/premis/event';
import type { Amendment } from '../../domain/revision/amendment';
import { eventsOfPackage } from '../../infra/catalogue/events';
import type { FileRecord } from '../../infra/catalogue/files';
import type { Earlier } from './earlier';
import type { Job } from './job';

/** A parent's METS is written whole, from its control files and the log, as it is for a delivery. */
export async function writeParentMets(
  job: Job,
  earlier: Earlier,
  { records: { metadata, superseded } = earlier.mets }: Amendment,
  change: { kind: ParentKind; events: readonly PreservationEvent[] },
): Promise<FileRecord> {
  const { id, profile, createdAt, sourceOrganization: depositor } = earlier.facts;
  const listing = await earlier.read(CONTROL_FILES.listing);
  const correspondence = await earlier.read(CONTROL_FILES.correspondence);
  const events = [...(await eventsOfPackage(job.db, id)), ...change.events];
  const mets = parentMets({
    ...{ id, name: job.packageName, profile, createdAt, depositor, metadata, superseded, events },
    kind: change.kind,
    parts: partsIn(correspondence),
    agents: [...new Map(events.flatMap(({ agents }) => agents).map((agent) => [agent.id, agent])).values()],
    originalName: pathToText(readDelivery(listing, correspondence).name),
    repository: job.archive.settings.institution,
  });
  return job.staging.bag.write(metsPathOf(job.packageName), mets);
}
