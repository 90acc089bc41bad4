import { identityOf, type Requirement, stackOf } from '../../premis/environment';
import type { PreservationEvent } from '../../premis/event';
import { representationXml } from '../../premis/object-xml';
import { eventIn, objectIn } from '../../premis/read-xml';
import { endTag, startTag } from '../../xml/write';
import { groupBy } from '../grouping';
import { agentSection, eventSections, formerEnvironmentSections, premisObjectSection } from '../metadata-sections';
import type { MetsElement } from '../read/parts';
import { entitiesIn, sectionsOf } from '../read/sections';
import { attributesOf, copyOf, withLaterFacts } from './carry-over';
import type { Derived, MetsRevision } from './revision';
import type { MetsSurvey } from './survey';

const OBJECTS_AT_ONCE = 500;

/** Writes the `amdSec` of the package and of each file again: all that it had, and then what has happened since. */
export class RevisedSections {
  private readonly paths: ReadonlyMap<string, string>;
  private readonly derived: ReadonlyMap<string, readonly Derived[]>;
  private readonly agentIds: ReadonlySet<string>;
  private readonly requirements: ReadonlyMap<string, readonly Requirement[]>;
  private logged = new Map<string | undefined, PreservationEvent[]>();
  private objectsSeen = 0;

  constructor(
    private readonly survey: MetsSurvey,
    private readonly revision: MetsRevision,
  ) {
    this.paths = new Map(revision.outline.map(({ id, path }) => [id, path]));
    this.derived = groupBy(revision.derived, ({ sourceId }) => sourceId);
    const { requires } = stackOf(revision.id, revision.metadata.environment);
    this.requirements = new Map(revision.outline.filter(({ use }) => use === 'work').map(({ id }) => [id, requires]));
    this.agentIds = new Set([...survey.agentIds, ...revision.agents.map(({ id }) => id)]);
  }

  *ofPackage(amdSec: MetsElement): Generator<string> {
    const { id, name, metadata, events, agents } = this.revision;
    const [{ originalName = '' } = {}] = entitiesIn(amdSec, 'object').map(objectIn);
    const representation = premisObjectSection(
      id,
      representationXml({ id, name, originalName, title: metadata.title }),
    );
    yield* this.carriedOver(amdSec, () => representation);
    if (identityOf(metadata.environment) !== identityOf(this.survey.metadata.environment))
      yield* formerEnvironmentSections(id, this.survey.metadata, sectionsOf(amdSec).length);
    yield* this.laterEvents(amdSec, events, { id, isPackage: true });
    const declared = new Set(this.survey.agentIds);
    for (const agent of agents) {
      if (!declared.has(agent.id)) yield agentSection(agent);
      declared.add(agent.id);
    }
    yield endTag('mets:amdSec');
  }

  /** To be called for each file, in the order of their sections. */
  async ofFile(amdSec: MetsElement, id: string): Promise<string[]> {
    const at = this.objectsSeen++;
    if (at % OBJECTS_AT_ONCE === 0) {
      const events = await this.revision.eventsOfObjects(this.survey.sectionOrder.slice(at, at + OBJECTS_AT_ONCE));
      this.logged = groupBy(events, ({ objectId }) => objectId);
    }
    const derived = this.derived.get(id) ?? [];
    const events = [...(this.logged.get(id) ?? []), ...derived.map(({ event }) => event)];
    return [
      ...this.carriedOver(amdSec, (techMD) =>
        withLaterFacts(techMD, this.paths.get(id) ?? '', derived, this.requirements.get(id) ?? []),
      ),
      ...this.laterEvents(amdSec, events, { id, isPackage: false }),
      endTag('mets:amdSec'),
    ];
  }

  private *carriedOver(amdSec: MetsElement, revise: (techMD: string) => string): Generator<string> {
    const [own] = sectionsOf(amdSec, 'techMD');
    yield startTag('mets:amdSec', attributesOf(amdSec));
    for (const section of sectionsOf(amdSec)) {
      const { markup } = copyOf(section);
      yield section === own ? revise(markup) : markup;
    }
  }

  private laterEvents(
    amdSec: MetsElement,
    events: readonly PreservationEvent[],
    owner: { id: string; isPackage: boolean },
  ): string[] {
    const stated = new Set(entitiesIn(amdSec, 'event').map((event) => eventIn(event).id));
    const later = events.filter(
      ({ id, resultId, agents }) =>
        !stated.has(id) &&
        // A result that was lost with a staging folder never joined the package.
        (resultId === undefined || this.paths.has(resultId)) &&
        // An event that is logged while this is being written may name an agent too late. The next version takes it in.
        agents.every((agent) => this.agentIds.has(agent.id)),
    );
    return eventSections(owner, later, stated.size);
  }
}
