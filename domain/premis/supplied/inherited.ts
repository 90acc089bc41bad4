import { childOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import { type Agent, agentOf } from '../agent';
import type { Outcome } from '../event';
import type { Happening } from '../occasion';

const OUTCOME_WORDS: readonly (readonly [Outcome, RegExp])[] = [
  ['success', /^(success(ful)?|succeeded|pass(ed)?|ok|positive|[eé]xito|correcto)$/i],
  ['failure', /^(fail(ure|ed)?|error|fallo)$/i],
  ['not performed', /^(not performed|skipped)$/i],
];
const AGENT_WORDS: readonly (readonly [Agent['type'], RegExp])[] = [
  ['person', /^(person|individual)/i],
  ['organization', /^organi[sz]a/i],
  ['software', /^software/i],
];
const TIME =
  /^([1-8]\d{3})(?:-?(\d\d)(?:-?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d(?:\.\d+)?))?(Z|[+-]\d\d(?::?\d\d)?)?)?)?)?$/;

/**
 * What the event log keeps of a depositor's event. The log's times, outcomes and kinds of agent are stricter than those
 * of PREMIS, so the note quotes what was supplied. `agentCalled` finds a supplied agent by its identifier.
 */
export function inheritedFrom(
  event: XmlElement,
  source: string,
  agentCalled: (identifier: string) => XmlElement | undefined,
): Happening {
  const [time = '', outcome] = [textsAt(event, 'eventDateTime')[0], textsAt(event, OUTCOME, 'eventOutcome')];
  const details = [...textsAt(event, 'eventDetail'), ...textsAt(event, 'eventDetailInformation', 'eventDetail')];
  const links = identifiersIn(event, 'linkingAgentIdentifier').map((id) => agentFrom(agentCalled(id), id));
  const untyped = links.filter((link) => typeof link === 'string');
  const at = instantOf(time);
  const notes = [
    `Event ${identifiersIn(event, 'eventIdentifier').join(', ')} of ${source}.`,
    `Time as supplied: ${time || 'none'}${at === undefined ? ', so it is logged at the time of ingest' : ''}.`,
    `Outcome as supplied: ${outcome.join(', ') || 'none'}.`,
    ...(untyped.length > 0 ? [`Other agents: ${untyped.join(', ')}.`] : []),
    ...textsAt(event, OUTCOME, 'eventOutcomeDetail', 'eventOutcomeDetailNote'),
  ];
  return {
    type: `inherited ${textsAt(event, 'eventType')[0] ?? 'event'}`,
    reported: true,
    at,
    outcome:
      OUTCOME_WORDS.find(([, words]) => outcome.length > 0 && outcome.every((word) => words.test(word)))?.[0] ??
      'warning',
    detail: details.join('; ') || 'No detail was supplied',
    note: notes.join('\n'),
    agents: links.filter((link) => typeof link !== 'string'),
  };
}

const OUTCOME = 'eventOutcomeInformation';

/** The values of its identifiers or links with this name. */
export function identifiersIn(entity: XmlElement, name: string): string[] {
  return textsAt(entity, name, `${name}Value`);
}

/** Those that are not blank. */
export function textsAt(top: XmlElement, ...path: string[]): string[] {
  const found = path.reduce((nodes, name) => nodes.flatMap((node) => childrenOf(node, name)), [top]);
  return found.map((node) => textOf(node).trim()).filter(Boolean);
}

/** Only its name, if it is not declared or is of a kind that the log does not have. */
function agentFrom(agent: XmlElement | undefined, identifier: string): Agent | string {
  if (!agent) return identifier;
  const name = textsAt(agent, 'agentName')[0] ?? identifier;
  const type = AGENT_WORDS.find(([, words]) => words.test(textOf(childOf(agent, 'agentType')).trim()))?.[0];
  return type ? agentOf(type, name, textsAt(agent, 'agentVersion')[0]) : name;
}

/** A year, a month or a day stands for its start, and a time with no zone is read as UTC. */
export function instantOf(text: string): string | undefined {
  const found = TIME.exec(text);
  if (!found) return undefined;
  const [, year = '', month = '01', day = '01', hour = '00', minute = '00', second = '00', zone = 'Z'] = found;
  const date = `${year}-${month}-${day}`;
  const offset = zone === 'Z' ? zone : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
  const instant = new Date(`${date}T${hour}:${minute}:${second}${offset}`);
  // JavaScript takes 30 February for a day in March.
  return Number.isNaN(instant.getTime()) || !new Date(date).toISOString().startsWith(date)
    ? undefined
    : instant.toISOString();
}
