import type { Agent } from '../premis/agent';
import { agentXml } from '../premis/agent-xml';
import { stackOf } from '../premis/environment';
import { environmentXml } from '../premis/environment-xml';
import { isInherited, type PreservationEvent } from '../premis/event';
import { eventXml } from '../premis/event-xml';
import { fileObjectXml, representationXml } from '../premis/object-xml';
import type { EmbeddedRecord, WorkMetadata } from '../records/work-metadata';
import { element, endTag, startTag, type Xml } from '../xml/write';
import type { PackageDescription, PackageOutline, PreservedObject } from './package-description';
import {
  administrativeId,
  CUSTODY_ID,
  descriptiveId,
  fileRightsId,
  PROVENANCE_ID,
  RIGHTS_ID,
  supersededId,
} from './section-ids';
import { SUPERSEDED, SUPPLIED } from './vocabulary';

/** A parent package has no custody record. */
export function* descriptiveSections(
  { descriptive, custody }: Pick<WorkMetadata, 'descriptive'> & Partial<WorkMetadata>,
  superseded: readonly EmbeddedRecord[] = [],
): Generator<string> {
  for (const [index, record] of descriptive.entries()) yield recordSection('mets:dmdSec', descriptiveId(index), record);
  if (custody) yield recordSection('mets:dmdSec', CUSTODY_ID, custody);
  for (const [index, record] of superseded.entries())
    yield recordSection('mets:dmdSec', supersededId(index), record, SUPERSEDED);
}

export function* packageSection(description: Omit<PackageDescription, 'outline' | 'objects'>): Generator<string> {
  const { id, name, originalName, metadata, events, agents } = description;
  yield startTag('mets:amdSec', { ID: administrativeId(id) });
  const representation = representationXml({ id, name, originalName, title: metadata.title });
  yield premisObjectSection(id, representation);
  yield* recordSections('mets:sourceMD', '_source', metadata.source);
  yield* eventSections({ id, isPackage: true }, events);
  yield* agents.map(agentSection);
  yield* recordSections('mets:digiprovMD', PROVENANCE_ID, metadata.provenance);
  yield endTag('mets:amdSec');
}

export function* rightsSection(
  { rights }: WorkMetadata,
  superseded: readonly EmbeddedRecord[] = [],
): Generator<string> {
  yield startTag('mets:amdSec', { ID: RIGHTS_ID });
  yield* recordSections('mets:rightsMD', RIGHTS_ID, rights);
  yield* recordSections('mets:rightsMD', `${RIGHTS_ID}-${SUPERSEDED}`, superseded, SUPERSEDED);
  yield endTag('mets:amdSec');
}

export function* fileRightsSections(records: readonly EmbeddedRecord[] = []): Generator<string> {
  for (const [index, record] of records.entries()) {
    yield startTag('mets:amdSec', { ID: fileRightsId(index) });
    yield recordSection('mets:rightsMD', `${fileRightsId(index)}-record`, record);
    yield endTag('mets:amdSec');
  }
}

export function* environmentSections({ id, metadata }: Pick<PackageOutline, 'id' | 'metadata'>): Generator<string> {
  for (const object of stackOf(id, metadata.environment).objects) {
    yield startTag('mets:amdSec', { ID: administrativeId(object.id) });
    yield premisObjectSection(object.id, environmentXml(object));
    yield endTag('mets:amdSec');
  }
}

/** An environment that another has replaced joins the package's history. `earlier` counts the sections before it. */
export function formerEnvironmentSections(id: string, { environment }: WorkMetadata, earlier: number): string[] {
  const records = stackOf(id, environment).objects.map((object) => ({
    mdType: 'PREMIS:OBJECT',
    xml: environmentXml(object),
    supplied: false,
  }));
  return records.map((record, at) =>
    recordSection('mets:digiprovMD', `_former-environment${earlier + at + 1}`, record, SUPERSEDED),
  );
}

export function* objectSection(object: PreservedObject): Generator<string> {
  const { id, events, provenance = [] } = object;
  const supplied = (name: 'techMD' | 'digiprovMD'): string[] =>
    provenance.flatMap((record, index) =>
      (record.mdType === 'PREMIS:OBJECT') === (name === 'techMD')
        ? recordSection(`mets:${name}`, `${PROVENANCE_ID}${index + 1}-${id}`, record)
        : [],
    );
  yield startTag('mets:amdSec', { ID: administrativeId(id) });
  yield premisObjectSection(id, fileObjectXml(object));
  yield* supplied('techMD');
  yield* supplied('digiprovMD');
  yield* eventSections({ id, isPackage: false }, events);
  yield endTag('mets:amdSec');
}

export function premisObjectSection(id: string, object: Xml): string {
  return premisSection('mets:techMD', `object-${id}`, 'PREMIS:OBJECT', object);
}

export function agentSection(agent: Agent): string {
  return premisSection('mets:digiprovMD', `agent-${agent.id}`, 'PREMIS:AGENT', agentXml(agent));
}

/**
 * Numbered on from the `earlier` ones, because the event that made one file from another may stand in the sections of
 * both. The package's are numbered apart from the files', of which each file has few.
 */
export function eventSections(
  owner: { id: string; isPackage: boolean },
  events: readonly PreservationEvent[],
  earlier = 0,
): string[] {
  // An inherited event is in the METS already, as the depositor wrote it.
  const own = events.filter((event) => !isInherited(event));
  return own.map((event, index) => {
    const number = earlier + index + 1;
    const id = owner.isPackage ? `_event${number}` : `event${number}-${owner.id}`;
    return premisSection('mets:digiprovMD', id, 'PREMIS:EVENT', eventXml(event, event.objectId ?? owner.id));
  });
}

function premisSection(name: string, id: string, type: string, entity: Xml): string {
  const wrap = element('mets:mdWrap', { MDTYPE: type }, element('mets:xmlData', {}, entity));
  return element(name, { ID: id }, wrap).markup;
}

function recordSections(name: string, idStart: string, records: readonly EmbeddedRecord[], status?: string): string[] {
  return records.map((record, index) => recordSection(name, `${idStart}${index + 1}`, record, status));
}

// A record shares no line with our markup, so the line of a schema error tells whose error it is.
function recordSection(name: string, id: string, record: EmbeddedRecord, status?: string): string {
  const data = element('mets:xmlData', {}, '\n', record.xml, '\n');
  const wrap = element('mets:mdWrap', { MDTYPE: record.mdType, OTHERMDTYPE: record.otherMdType }, data);
  const STATUS = [record.supplied && SUPPLIED, status].filter(Boolean).join(' ') || undefined;
  return element(name, { ID: id, STATUS }, wrap).markup;
}
