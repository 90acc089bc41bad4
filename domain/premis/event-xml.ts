import { element, optional, type Xml } from '../xml/write';
import type { Agent } from './agent';
import type { EventType, PreservationEvent } from './event';
import { identifierXml } from './identifier';

const eventIdentifier = identifierXml('eventIdentifier');
const agentLink = identifierXml('linkingAgentIdentifier');
const objectLink = identifierXml('linkingObjectIdentifier');

// Roles are from the Library of Congress vocabularies.
const IMPLEMENTER = element('premis:linkingAgentRole', {}, 'implementer');
const AGENT_ROLES: Readonly<Record<Agent['type'], Xml>> = {
  software: element('premis:linkingAgentRole', {}, 'executing program'),
  person: IMPLEMENTER,
  organization: IMPLEMENTER,
};
const SOURCE = element('premis:linkingObjectRole', {}, 'source');
const OUTCOME = element('premis:linkingObjectRole', {}, 'outcome');

/** PREMIS has no place for these, so each is a further detail, after the one that says what was done. */
export const DETAIL_LABELS = { store: 'Store: ', runId: 'Run: ' } as const;

/** Events that bring their object into being. */
const MAKING: readonly EventType[] = ['capture', 'creation', 'information package creation'];

/** `subjectId` is the file or package that it happened to. An event of the whole archive has none. */
export function eventXml(event: PreservationEvent, subjectId = event.objectId ?? event.packageId): Xml {
  const madeItsSubject = event.resultId === undefined && MAKING.includes(event.type);
  return element(
    'premis:event',
    {},
    eventIdentifier(event.id),
    optional('premis:eventType', event.type),
    optional('premis:eventDateTime', event.dateTime),
    detailXml(event.detail),
    event.store !== undefined && detailXml(DETAIL_LABELS.store + event.store),
    event.runId !== undefined && detailXml(DETAIL_LABELS.runId + event.runId),
    optional(
      'premis:eventOutcomeInformation',
      optional('premis:eventOutcome', event.outcome),
      optional('premis:eventOutcomeDetail', optional('premis:eventOutcomeDetailNote', event.note)),
    ),
    event.agents.map((agent) => agentLink(agent.id, AGENT_ROLES[agent.type])),
    subjectId !== undefined && objectLink(subjectId, madeItsSubject ? OUTCOME : SOURCE),
    event.resultId !== undefined && objectLink(event.resultId, OUTCOME),
  );
}

function detailXml(detail: string): Xml {
  return element('premis:eventDetailInformation', {}, element('premis:eventDetail', {}, detail));
}
