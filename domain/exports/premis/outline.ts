import type { MetsElement } from '../../mets/read/parts';
import { dataOf, isCustody, isProvenanceRecord, isSuperseded, isSupplied, sectionsOf } from '../../mets/read/sections';
import { serialise } from '../../xml/serialise';
import { childrenOf, type XmlElement } from '../../xml/tree';
import { conforms, type PremisVersion } from './conformance';
import { isEnvironment } from './environments';
import { rightsOf } from './rights';
import { identifiersOf, unit, type Unit, unitOf, valued, withParts } from './unit';

const ENTITIES = ['object', 'event', 'agent', 'rights'] as const;

type Entity = (typeof ENTITIES)[number];

/** What a first reading of a METS gathers: all but the objects and events of its files, which are too many to hold. */
export class Outline {
  /** The record that describes the work. */
  description: XmlElement | undefined;
  /** By each of their identifiers. */
  readonly environments = new Map<string, Unit>();
  /** The depositor's entities, and our own agents and rights. */
  readonly entities: Readonly<Record<Entity, Unit[]>> = { object: [], event: [], agent: [], rights: [] };
  private readonly quoted: Unit[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly packageId: string,
    private readonly version: PremisVersion,
  ) {}

  see(part: MetsElement): void {
    if (part.name === 'dmdSec' && !isCustody(part) && !isSuperseded(part))
      this.description ??= childrenOf(dataOf(part))[0];
    if (part.name !== 'amdSec') return;
    for (const section of sectionsOf(part).filter((each) => !isSuperseded(each))) {
      const isRights = section.name === 'rightsMD';
      for (const top of childrenOf(dataOf(section))) {
        if (!isPremis(top)) {
          if (isRights) this.entities.rights.push(rightsOf(top, this.packageId));
        } else if (isRights || isSupplied(section) || isProvenanceRecord(section)) {
          for (const node of top.name === 'premis' ? childrenOf(top) : [top]) this.seeSupplied(node);
        } else if (top.name === 'agent') this.entities.agent.push(unitOf(top));
        else if (childrenOf(top).some(({ name }) => name.startsWith('environment'))) this.noteEnvironment(unitOf(top));
      }
    }
  }

  /** The package's own object also carries, as text, the depositor's PREMIS that would make the document invalid. */
  completed(object: Unit): Unit {
    if (!identifiersOf(object, 'objectIdentifier').includes(this.packageId)) return object;
    return withParts(object, this.quoted, ['objectIdentifier', 'preservationLevel', 'significantProperties']);
  }

  private seeSupplied(node: XmlElement): void {
    const { markup } = serialise(node);
    if (this.seen.has(markup)) return;
    this.seen.add(markup);

    const read = node.name === 'rightsStatement' ? unit('rights', unitOf(node)) : unitOf(node);
    const entity = ENTITIES.find((name) => name === read.name);
    if (entity !== undefined && conforms(read, this.version)) {
      this.entities[entity].push(read);
      this.noteEnvironment(read);
    } else {
      const type = valued('significantPropertiesType', 'supplied PREMIS record');
      this.quoted.push(unit('significantProperties', type, valued('significantPropertiesValue', markup)));
    }
  }

  private noteEnvironment(object: Unit): void {
    if (!isEnvironment(object)) return;
    for (const id of identifiersOf(object, 'objectIdentifier')) this.environments.set(id, object);
  }
}

function isPremis({ namespace }: XmlElement): boolean {
  return /loc\.gov\/(standards\/)?premis|xmlns\/premis-v2/.test(namespace);
}
