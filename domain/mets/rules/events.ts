import { validate as isUuid } from 'uuid';
import { OUTCOMES } from '../../premis/event';
import type { StatedAgent, StatedEvent } from '../../premis/read-xml';
import { isInstant } from '../dates';
import { detached } from '../read/parts';
import type { Context } from './rule';

const AGENT_TYPES = ['person', 'organization', 'software'];
const CHANGE = /^(METADATA|STRUCTMAP)_(CREATION|MODIFICATION|TRANSFORMATION|DELETION)$/;
const EVENT_TYPES = new Set(
  `ingestion, identifier assignment, message digest calculation, virus check, filename change, format identification,
  validation, metadata extraction, replication, fixity check, capture, creation, normalization, migration, deletion,
  quarantine, recovery, dissemination, policy assignment, compression, decompression, decryption,
  digital signature validation, appraisal, information package creation, administration`.split(/,\s+/),
);

/** Every event is complete, and names agents and objects that the package declares. */
export class Events {
  private readonly declared = new Set<string>();
  private readonly named = new Set<string>();
  private readonly people: string[] = [];

  constructor(private readonly context: Context) {}

  /** `ownerId` is the object whose `amdSec` holds them. */
  see(events: readonly StatedEvent[], agents: readonly StatedAgent[], ownerId: string, at: { line: number }): void {
    const { facts, fault } = this.context;
    for (const { id, name, type } of agents) {
      const wrong = (text: string): void => fault('premis-agent', `declares the agent ${id} ${text}`, at);
      if (ownerId !== facts.id) wrong("outside the package's own amdSec");
      if (this.declared.has(id)) wrong('twice');
      if (name === '') wrong('with no name');
      if (!AGENT_TYPES.includes(type)) wrong(`with the type "${type}", which is none of ${AGENT_TYPES.join(', ')}`);
      this.declared.add(detached(id));
      if (type === 'person') this.people.push(detached(id));
    }

    const seen = new Set<string>();
    for (const event of events) {
      const wrong = (text: string): void =>
        fault('premis-event', `has the event ${event.id} (${event.type}) ${text}`, at);
      this.faultsOf(event, ownerId).forEach(wrong);
      if (seen.has(event.id)) wrong('twice');
      seen.add(event.id);
      if (!EVENT_TYPES.has(event.type) && !CHANGE.test(event.type)) {
        fault(
          'premis-event-type',
          `has an event of the type "${event.type}", which is not in the vocabulary`,
          at,
          'warning',
        );
      }
      for (const id of event.agentIds) if (!this.named.has(id)) this.named.add(detached(id));
    }
  }

  end(): void {
    if (!this.people.some((id) => this.named.has(id)))
      this.context.fault('premis-agent', 'names no person as an agent of any event, though one started its ingest');
    for (const id of this.named) {
      if (!this.declared.has(id)) this.context.fault('premis-agent', `names the agent ${id}, but does not declare it`);
    }
  }

  private faultsOf(event: StatedEvent, ownerId: string): string[] {
    const { facts, objects } = this.context;
    return [
      !isUuid(event.id) && 'with an identifier that is no UUID',
      event.type === '' && 'with no type',
      !isInstant(event.dateTime) && `at "${event.dateTime}", which is not a time with its zone`,
      event.detail === '' && 'with no detail',
      !OUTCOMES.some((outcome) => outcome === event.outcome) && `with the unknown outcome "${event.outcome}"`,
      event.agentIds.length === 0 && 'with no agent',
      !event.objects.some(({ id }) => id === ownerId) && 'in the amdSec of an object that it does not name',
      event.objects.some(({ role }) => !role) && 'with an object that has no role',
      event.objects.some(({ id }) => id !== facts.id && !objects.has(id)) && 'with an object that the package lacks',
    ].filter((fault) => fault !== false);
  }
}
