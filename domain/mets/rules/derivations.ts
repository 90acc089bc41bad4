import type { StatedEvent, StatedObject } from '../../premis/read-xml';
import { detached } from '../read/parts';
import type { Context } from './rule';

/** Derivation is stated at both ends, and an event that it names is in the METS. */
export class Derivations {
  /** Those of which one end has been seen, and which end that was. */
  private readonly halves = new Map<string, string>();
  private readonly namedEvents = new Set<string>();
  private readonly makingEvents = new Set<string>();

  constructor(private readonly context: Context) {}

  see(object: StatedObject, events: readonly StatedEvent[]): void {
    for (const { id, objects } of events) if (objects.length > 1) this.makingEvents.add(detached(id));
    for (const { relation, objectId, eventId } of object.derivations) {
      if (relation !== 'has source' && relation !== 'is source of')
        this.context.fault(
          'premis-derivation',
          `relates ${object.id} to ${objectId} as "${relation}", which is no derivation`,
        );
      const [source, result] = relation === 'has source' ? [objectId, object.id] : [object.id, objectId];
      if (relation === 'has source') this.context.ledger.sources.set(detached(result), detached(source));
      if (eventId !== undefined) this.namedEvents.add(detached(eventId));

      const statement = `${result} was made from ${source}${eventId === undefined ? '' : ` by the event ${eventId}`}`;
      const otherEnd = relation === 'has source' ? 'is source of' : 'has source';
      if (this.halves.get(statement) === otherEnd) this.halves.delete(statement);
      else this.halves.set(detached(statement), detached(relation));
    }
  }

  end(): void {
    const { fault } = this.context;
    for (const statement of this.halves.keys()) fault('premis-derivation', `states at one end only that ${statement}`);
    for (const id of this.namedEvents) {
      if (!this.makingEvents.has(id)) fault('premis-derivation', `lacks the event ${id}, by which a file was made`);
    }
  }
}
