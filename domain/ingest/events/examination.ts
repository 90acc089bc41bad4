import type { Conversion, Target } from '../../formats/conversion';
import { isPreservationTarget, labelOf } from '../../formats/conversion';
import type {
  Characterisation,
  Examination,
  Identification,
  NotPerformed,
  ToolUse,
  Validation,
  VirusScan,
} from '../../formats/examination';
import { type Agent, agentOf } from '../../premis/agent';
import type { Happening } from '../../premis/occasion';

// The events that say what a tool did with a file.

type Account = Pick<Happening, 'outcome' | 'detail' | 'note' | 'agents'>;

export function examined(objectId: string, examination: Examination): Happening[] {
  return [
    { type: 'virus check', objectId, ...accountOfScan(examination.virusScan) },
    { type: 'format identification', objectId, ...accountOfIdentification(examination.identification) },
    { type: 'validation', objectId, ...accountOfValidation(examination.validation) },
    { type: 'metadata extraction', objectId, ...accountOfCharacterisation(examination.characterisation) },
  ];
}

/** An infected file that is not an object, such as a record or litter, has no identifier. */
export function quarantined(path: string, objectId: string | undefined, scan: VirusScan): Happening[] {
  if (scan.outcome !== 'infected') return [];
  const note = `${path} carries ${scan.signature}. The work is kept apart, and nothing of it reaches a store.`;
  return [{ type: 'quarantine', objectId, about: path, outcome: 'success', ...using([scan.tool]), note }];
}

export function converted(objectId: string, target: Target, conversion: Conversion, resultId?: string): Happening {
  const event = {
    type: isPreservationTarget(target) ? 'normalization' : 'creation',
    objectId,
    resultId,
    about: target,
  } as const;
  const goal = `To ${labelOf(target)}`;
  if (conversion.outcome === 'not performed') return { ...event, ...skipped(conversion), detail: goal };

  const { detail, agents } = using([conversion.tool]);
  if (conversion.outcome === 'failed')
    return { ...event, outcome: 'failure', detail: `${goal}: ${detail}`, agents, note: conversion.reason };

  const judges = using(conversion.comparedWith);
  const compared = conversion.significantProperties.map(({ type }) => type).join(', ');
  const left =
    conversion.leftBehind.length > 0 ? ` Kept in the source alone: ${conversion.leftBehind.join(', ')}.` : '';
  const note = `Compared with its source by ${judges.detail}: ${compared}.${left}`;
  return { ...event, outcome: 'success', detail: `${goal}: ${detail}`, agents: [...agents, ...judges.agents], note };
}

export function accountOfScan(scan: VirusScan): Account {
  if (scan.outcome === 'not performed') return skipped(scan);
  if (scan.outcome === 'infected')
    return { outcome: 'failure', ...using([scan.tool]), note: `Found ${scan.signature}.` };
  return {
    outcome: 'success',
    ...using([scan.tool]),
    note: scan.signatureDate && `Signatures of ${scan.signatureDate}.`,
  };
}

function accountOfIdentification(identification: Identification): Account {
  if (identification.outcome === 'not performed') return skipped(identification);
  const tool = using([identification.tool]);
  if (identification.outcome === 'unknown') return { outcome: 'warning', ...tool, note: 'No format matches.' };

  const { matches, byExtensionOnly, extensionMismatch } = identification;
  const doubts = [
    matches.length > 1 && 'several formats match',
    byExtensionOnly && 'by extension alone',
    extensionMismatch && 'the extension does not fit',
  ].filter((doubt) => doubt !== false);
  const note = [matches.map(({ puid }) => puid).join(', '), ...doubts].join('; ');
  return { outcome: doubts.length > 0 ? 'warning' : 'success', ...tool, note };
}

function accountOfValidation(validation: Validation): Account {
  if (validation.outcome === 'not performed') return skipped(validation);
  const outcome = ({ valid: 'success', 'not valid': 'warning', 'not well-formed': 'failure' } as const)[
    validation.outcome
  ];
  return { outcome, ...using(validation.tools), note: [validation.outcome, ...validation.messages].join('; ') };
}

function accountOfCharacterisation(characterisation: Characterisation): Account {
  if (characterisation.outcome === 'not performed') return skipped(characterisation);
  if (characterisation.outcome === 'extracted') return { outcome: 'success', ...using(characterisation.tools) };
  return { outcome: 'warning', ...using(characterisation.tools), note: characterisation.reason };
}

function skipped({ reason }: NotPerformed): Account {
  return { outcome: 'not performed', detail: `Not performed: ${reason}` };
}

/** A handful of tools stand in every event, so each one's identifier is worked out once. */
const toolAgents = new Map<string, Agent>();

function using(tools: readonly ToolUse[]): { detail: string; agents: Agent[] } {
  const detail = tools
    .map(({ name, version, settings }) => `${name} ${version}${settings ? ` (${settings})` : ''}`)
    .join('; ');
  const agents = tools.map(({ name, version }) => {
    const agent = toolAgents.get(`${name}\0${version}`) ?? agentOf('software', name, version);
    toolAgents.set(`${name}\0${version}`, agent);
    return agent;
  });
  return { detail, agents };
}
