import { agentXml } from '../premis/agent-xml';
import type { PreservationEvent } from '../premis/event';
import { eventXml } from '../premis/event-xml';
import { fileObjectXml, representationXml } from '../premis/object-xml';
import type { EmbeddedRecord, WorkMetadata } from '../records/work-metadata';
import { element, endTag, startTag, type Xml } from '../xml/write';
import type { PackageDescription, PreservedObject } from './package-description';
import { administrativeId, CUSTODY_ID, descriptiveId, PROVENANCE_ID, RIGHTS_ID } from './section-ids';
import { SUPPLIED } from './vocabulary';

export function* descriptiveSections({ descriptive, custody }: WorkMetadata): Generator<string> {
  for (const [index, record] of descriptive.entries()) yield recordSection('mets:dmdSec', descriptiveId(index), record);
  yield recordSection('mets:dmdSec', CUSTODY_ID, custody);
}

export function* packageSection(description: PackageDescription): Generator<string> {
  const { id, name, originalName, metadata, events, agents } = description;
  yield startTag('mets:amdSec', { ID: administrativeId(id) });
  const representation = representationXml({ id, name, originalName, title: metadata.title });
  yield premisSection('mets:techMD', `object-${id}`, 'PREMIS:OBJECT', representation);
  yield* recordSections('mets:sourceMD', '_source', metadata.source);
  // Numbered apart from the files' events, of which each file has few.
  for (const [index, event] of events.entries()) yield eventSection(`_event${index + 1}`, event, id);
  for (const agent of agents) {
    yield premisSection('mets:digiprovMD', `agent-${agent.id}`, 'PREMIS:AGENT', agentXml(agent));
  }
  yield* recordSections('mets:digiprovMD', PROVENANCE_ID, metadata.provenance);
  yield endTag('mets:amdSec');
}

export function* rightsSection({ rights }: WorkMetadata): Generator<string> {
  yield startTag('mets:amdSec', { ID: RIGHTS_ID });
  yield* recordSections('mets:rightsMD', RIGHTS_ID, rights);
  yield endTag('mets:amdSec');
}

export function* objectSection(object: PreservedObject): Generator<string> {
  const { id, events } = object;
  yield startTag('mets:amdSec', { ID: administrativeId(id) });
  yield premisSection('mets:techMD', `object-${id}`, 'PREMIS:OBJECT', fileObjectXml(object));
  // Numbered, because the event that made one file from another may stand in the sections of both.
  for (const [index, event] of events.entries()) yield eventSection(`event${index + 1}-${id}`, event, id);
  yield endTag('mets:amdSec');
}

function eventSection(sectionId: string, event: PreservationEvent, ownerId: string): string {
  return premisSection('mets:digiprovMD', sectionId, 'PREMIS:EVENT', eventXml(event, event.objectId ?? ownerId));
}

function premisSection(name: string, id: string, type: string, entity: Xml): string {
  const wrap = element('mets:mdWrap', { MDTYPE: type }, element('mets:xmlData', {}, entity));
  return element(name, { ID: id }, wrap).markup;
}

function recordSections(name: string, idStart: string, records: readonly EmbeddedRecord[]): string[] {
  return records.map((record, index) => recordSection(name, `${idStart}${index + 1}`, record));
}

// A record shares no line with our markup, so the line of a schema error tells whose error it is.
function recordSection(name: string, id: string, record: EmbeddedRecord): string {
  const data = element('mets:xmlData', {}, '\n', record.xml, '\n');
  const wrap = element('mets:mdWrap', { MDTYPE: record.mdType, OTHERMDTYPE: record.otherMdType }, data);
  return element(name, { ID: id, STATUS: record.supplied ? SUPPLIED : undefined }, wrap).markup;
}
