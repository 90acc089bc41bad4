import type { DeliveredPath } from '../naming/delivered-path';
import { identifiersIn, textsAt } from '../premis/supplied/inherited';
import { categoryOf } from '../premis/supplied/version-3';
import type { XmlElement } from '../xml/tree';
import type { ReadRecord } from './choose';
import type { Origin } from './contents';
import type { NamedFile } from './mets/layout';
import { Locator } from './mets/locate';

export type LocatedRecord = ReadRecord & { readonly path: DeliveredPath };

const LINKS_OF_AN_OBJECT = [
  ['event', 'linkingEventIdentifier'],
  ['rightsStatement', 'linkingRightsStatementIdentifier'],
] as const;

/** Follows the links in a work's supplied records, to its files and to the agents. */
export class Subjects {
  private readonly locator: Locator;
  private readonly located = new Map<NamedFile, DeliveredPath>();
  private readonly files = new Register<DeliveredPath | undefined>();
  private readonly agents = new Register<XmlElement>();

  constructor(documents: readonly LocatedRecord[], paths: readonly DeliveredPath[]) {
    this.locator = new Locator(paths);
    for (const document of documents) {
      if (!document.origins?.size) continue;
      for (const [file, { path }] of this.locator.locate(document.mets?.layout.files ?? [], document.path))
        this.located.set(file, path);
      for (const origin of document.origins.values()) this.register(document, origin);
    }
  }

  /** The delivered files that a record speaks of. */
  of(document: LocatedRecord, { entity, namedBy = [] }: Origin): DeliveredPath[] {
    if (entity?.name === 'agent') return [];
    const named = [...new Set(namedBy.flatMap((file) => this.located.get(file) ?? []))];
    if (entity?.name === 'object') return named.length === 1 ? named : this.byName(document, entity);
    const linked = entity ? this.linkedWith(document, entity) : [];
    // An entity's own links say more than the section of a METS that it shares with others.
    return linked.length > 0 ? [...new Set(linked)] : named;
  }

  agentCalled(document: LocatedRecord, identifier: string): XmlElement | undefined {
    return this.agents.find(document, identifier)[0];
  }

  private register(document: LocatedRecord, origin: Origin): void {
    const { entity } = origin;
    if (entity?.name === 'agent')
      for (const id of identifiersIn(entity, 'agentIdentifier')) this.agents.add(document, id, entity);
    if (entity?.name !== 'object') return;
    const [file] = this.of(document, origin);
    for (const id of identifiersIn(entity, 'objectIdentifier')) this.files.add(document, `object ${id}`, file);
    for (const [kind, link] of LINKS_OF_AN_OBJECT)
      for (const id of identifiersIn(entity, link)) this.files.add(document, `${kind} ${id}`, file);
  }

  private linkedWith(document: LocatedRecord, entity: XmlElement): DeliveredPath[] {
    if (entity.name === 'rights')
      return entity.content.flatMap((node) => (typeof node === 'string' ? [] : this.linkedWith(document, node)));
    const objects = identifiersIn(entity, 'linkingObjectIdentifier').flatMap((id) => {
      const declared = this.files.find(document, `object ${id}`);
      return declared.length > 0 ? declared : this.locate(document, [id]);
    });
    const linking = identifiersIn(entity, `${entity.name}Identifier`).flatMap((id) =>
      this.files.find(document, `${entity.name} ${id}`),
    );
    return [...objects, ...linking].filter((path) => path !== undefined);
  }

  private byName(document: LocatedRecord, object: XmlElement): DeliveredPath[] {
    if (!['file', 'bitstream'].includes(categoryOf(object))) return [];
    return this.locate(document, [
      ...textsAt(object, 'storage', 'contentLocation', 'contentLocationValue'),
      ...textsAt(object, 'originalName'),
      ...identifiersIn(object, 'objectIdentifier'),
    ]);
  }

  private locate(document: LocatedRecord, locations: string[]): DeliveredPath[] {
    return [...this.locator.locate([{ locations }], document.path).values()].map(({ path }) => path);
  }
}

/** An identifier such as `OBJ_001` may be local to its document. Another document answers only if it alone has it. */
class Register<Value> {
  private readonly known = new Map<string, Map<LocatedRecord, Value[]>>();

  add(document: LocatedRecord, identifier: string, value: Value): void {
    const byDocument = this.known.get(identifier) ?? new Map<LocatedRecord, Value[]>();
    const values = byDocument.get(document) ?? [];
    values.push(value);
    this.known.set(identifier, byDocument.set(document, values));
  }

  find(document: LocatedRecord, identifier: string): Value[] {
    const byDocument = this.known.get(identifier);
    return byDocument?.get(document) ?? (byDocument?.size === 1 ? [...byDocument.values()].flat() : []);
  }
}
