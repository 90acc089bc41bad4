import type { MetsElement } from '../../mets/read/parts';
import { entitiesIn } from '../../mets/read/sections';
import { NAMESPACES } from '../../mets/vocabulary';
import type { Agent } from '../../premis/agent';
import { agentXml } from '../../premis/agent-xml';
import { isInherited, type PreservationEvent } from '../../premis/event';
import { eventXml } from '../../premis/event-xml';
import { readXml } from '../../xml/read';
import { childrenOf } from '../../xml/tree';
import { element, type Xml } from '../../xml/write';
import type { PremisVersion } from './conformance';
import { Outline } from './outline';
import { identifiersOf, type Unit, unitOf } from './unit';
import { inVersion2 } from './version-2';

/** Both can be far larger than memory, so they come in batches. */
export interface History {
  readonly packageId: string;
  /** Reads the METS from its start, each time that it is called. */
  mets(): AsyncIterable<readonly MetsElement[]>;
  /** The log has every event of ours that the METS has, and those that came after it was written. */
  events(): AsyncIterable<readonly PreservationEvent[]>;
}

export async function outlineOf(history: History, version: PremisVersion): Promise<Outline> {
  const outline = new Outline(history.packageId, version);
  for await (const parts of history.mets()) for (const part of parts) outline.see(part);
  return outline;
}

/** In batches, and in the order that PREMIS asks for: objects, events, agents, rights. */
export async function* entitiesOf(history: History, outline: Outline, version: PremisVersion): AsyncGenerator<Unit[]> {
  for await (const batch of inVersion3(history, outline)) {
    yield version === 3 ? batch : batch.flatMap((entity) => inVersion2(entity, outline.environments) ?? []);
  }
}

async function* inVersion3(history: History, outline: Outline): AsyncGenerator<Unit[]> {
  const { object: objects, event: events, agent: agents, rights } = outline.entities;
  for await (const parts of history.mets()) {
    const sections = parts.filter(({ name }) => name === 'amdSec');
    yield sections.flatMap((amdSec) => entitiesIn(amdSec, 'object')).map((node) => outline.completed(unitOf(node)));
  }
  yield objects;

  // The log has the inherited events too, but with less than their own records say.
  yield events;
  const inherited = new Set(events.flatMap((event) => identifiersOf(event, 'eventIdentifier')));
  const named = new Map<string, Agent>();
  for await (const page of history.events()) {
    const own = page.filter((event) => !isInherited(event) && !inherited.has(event.id));
    for (const agent of own.flatMap((event) => event.agents)) named.set(agent.id, agent);
    yield unitsIn(own.map((event) => eventXml(event)));
  }

  for (const id of agents.flatMap((agent) => identifiersOf(agent, 'agentIdentifier'))) named.delete(id);
  yield [...agents, ...unitsIn([...named.values()].map(agentXml)), ...rights];
}

function unitsIn(entities: readonly Xml[]): Unit[] {
  const { markup } = element('premis:premis', { 'xmlns:premis': NAMESPACES.premis }, entities);
  return childrenOf(readXml(Buffer.from(markup)).root).map(unitOf);
}
