import type { ObjectOutline, PreservedObject } from '../../domain/mets/package-description';
import { reviseMets } from '../../domain/mets/revise';
import { metsPathOf } from '../../domain/package/layout';
import type { Agent } from '../../domain/premis/agent';
import type { PreservationEvent } from '../../domain/premis/event';
import type { Amendment } from '../../domain/revision/amendment';
import { agentsOfPackage, eventsOfObjects, eventsOfPackage } from '../../infra/catalogue/events';
import type { FileRecord } from '../../infra/catalogue/files';
import { resultsInFull } from '../../infra/revision/results';
import type { Earlier } from './earlier';
import type { Job } from './job';

/** Writes the new METS in the staging folder. `events` are the change's own, which are not in the log yet. */
export async function writeRevisedMets(
  job: Job,
  earlier: Earlier,
  { records = earlier.mets, results = [] }: Amendment,
  { outline, events }: { outline: readonly ObjectOutline[]; events: readonly PreservationEvent[] },
): Promise<FileRecord> {
  const { db, packageName: name } = job;
  const { id } = earlier.record;
  const logged = await eventsOfPackage(db, id);
  const agents = [
    ...(await agentsOfPackage(db, id, earlier.mets.sectionOrder)),
    ...(await agentsOfChange(job, events)),
  ];
  const mets = reviseMets(earlier.metsParts(), earlier.mets, {
    id,
    name,
    profile: earlier.facts.profile,
    metadata: records.metadata,
    superseded: records.superseded,
    outline,
    derived: results,
    objects: madeObjects(job, outline),
    events: [...logged, ...events],
    agents,
    eventsOfObjects: (ids) => eventsOfObjects(db, ids),
  });
  return job.staging.bag.write(metsPathOf(name), mets);
}

async function agentsOfChange({ db, order }: Job, events: readonly PreservationEvent[]): Promise<Agent[]> {
  const agents = new Map<string, Agent>();
  const note = (some: readonly PreservationEvent[]): void => {
    for (const agent of some.flatMap((event) => event.agents)) agents.set(agent.id, agent);
  };
  note(events);
  for await (const batch of resultsInFull(db, order.id))
    for (const { result, findings } of batch) note([result.event, ...findings.events]);
  return [...agents.values()];
}

async function* madeObjects({ db, order }: Job, outline: readonly ObjectOutline[]): AsyncGenerator<PreservedObject> {
  const paths = new Map(outline.map(({ id, path }) => [id, path]));
  for await (const batch of resultsInFull(db, order.id)) {
    for (const { result, findings } of batch) {
      const { id, size, md5, sha256, sourceId, event } = result;
      const derivations = [{ relation: 'has source', objectId: sourceId, eventId: event.id }] as const;
      yield { ...findings, id, path: paths.get(id) ?? '', size, md5, sha256, derivations };
    }
  }
}
