import { element, optional, type Xml } from '../xml/write';
import type { Agent } from './agent';
import { identifierXml } from './identifier';

const agentIdentifier = identifierXml('agentIdentifier');

/** The `premis` prefix must be declared around it, as for all the elements written in this folder. */
export function agentXml(agent: Agent): Xml {
  return element(
    'premis:agent',
    {},
    agentIdentifier(agent.id),
    optional('premis:agentName', agent.name),
    optional('premis:agentType', agent.type),
    optional('premis:agentVersion', agent.version),
  );
}
