import { BadInput } from '../../failures';
import type { Agent } from '../../premis/agent';
import type { EventType, Outcome, PreservationEvent } from '../../premis/event';
import { eventIn } from '../../premis/read-xml';
import type { MetsElement } from './parts';
import { entitiesIn } from './sections';

/** The events that Legajo wrote in one part of a package's METS, as the event log holds them. */
export function eventsIn(
  part: MetsElement,
  packageId: string,
  agents: ReadonlyMap<string, Agent>,
): PreservationEvent[] {
  if (part.name !== 'amdSec') return [];
  return entitiesIn(part, 'event')
    .map(eventIn)
    .map(({ agentIds, objects: [subject, result], type, outcome, ...event }) => ({
      ...event,
      type: type as EventType,
      outcome: outcome as Outcome,
      agents: agentIds.map((id) => agents.get(id) ?? undeclared(id, packageId)),
      packageId,
      objectId: subject?.id === packageId ? undefined : subject?.id,
      resultId: result?.id,
    }));
}

function undeclared(agentId: string, packageId: string): never {
  throw new BadInput(
    'package-damaged',
    `The METS of ${packageId} names the agent ${agentId}, but does not declare it.`,
  );
}
