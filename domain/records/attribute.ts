import { groupBy } from '../mets/grouping';
import type { DeliveredPath } from '../naming/delivered-path';
import type { Happening } from '../premis/occasion';
import { digestsStatedIn, type StatedDigest } from '../premis/supplied/fixity';
import { inheritedFrom } from '../premis/supplied/inherited';
import { childrenOf, type XmlElement } from '../xml/tree';
import { premisRecords } from './premis';
import { type LocatedRecord, Subjects } from './subjects';
import type { EmbeddedRecord, WorkMetadata } from './work-metadata';

/** The files that will stand under `objetos/`. */
export interface WorkFiles {
  readonly objects: readonly DeliveredPath[];
  readonly masters: readonly DeliveredPath[];
}

/** A record about some files, and not about the work. */
export interface FileRecord extends EmbeddedRecord {
  readonly files: readonly DeliveredPath[];
  /** Of a PREMIS object. */
  readonly fixity?: { readonly statedIn: DeliveredPath; readonly digests: readonly StatedDigest[] };
}

export interface RecordsOfFiles {
  readonly rights: readonly FileRecord[];
  /** Each is about one file. */
  readonly provenance: readonly FileRecord[];
}

export interface InheritedEvent {
  readonly happening: Happening;
  /** With none, it happened to the work. */
  readonly files: readonly DeliveredPath[];
}

export function isAboutFiles(record: EmbeddedRecord): record is FileRecord {
  return 'files' in record;
}

/** The same documents, in which each record of rights or provenance that is about certain files says which. */
export function attribute(
  documents: readonly LocatedRecord[],
  { objects, masters }: WorkFiles,
): { documents: LocatedRecord[]; events: InheritedEvent[] } {
  const subjects = new Subjects(documents, objects);
  const events = new Map<string, InheritedEvent>();

  function provenanceOf(document: LocatedRecord, record: EmbeddedRecord): EmbeddedRecord | FileRecord {
    const origin = document.origins?.get(record) ?? {};
    const files = subjects.of(document, origin);
    if (origin.entity?.name === 'event') {
      const earlier = events.get(record.xml.markup);
      const happening = earlier?.happening ?? {
        ...inheritedFrom(origin.entity, document.name, (id) => subjects.agentCalled(document, id)),
        about: String(events.size),
      };
      events.set(record.xml.markup, { happening, files: [...new Set([...(earlier?.files ?? []), ...files])] });
    }
    if (files.length === 0) return record;
    const digests = origin.entity?.name === 'object' ? digestsStatedIn(origin.entity) : [];
    return { ...record, files, ...(digests.length > 0 && { fixity: { statedIn: document.path, digests } }) };
  }

  function rightsOf(document: LocatedRecord, record: EmbeddedRecord): (EmbeddedRecord | FileRecord)[] {
    const origin = document.origins?.get(record) ?? {};
    const parts = statementsOf(origin.entity).map((entity) => ({
      entity,
      files: subjects.of(document, { ...origin, entity }),
    }));
    const differ = new Set(parts.map(({ files }) => files.toSorted().join('\0'))).size > 1;
    const records = differ
      ? parts.flatMap(({ entity, files }) => premisRecords(entity).map(([part]) => ({ part, files })))
      : [{ part: record, files: subjects.of(document, origin) }];
    return records.map(({ part, files }) => (files.length > 0 ? { ...part, files } : part));
  }

  const attributed = documents.map((document) => ({
    ...document,
    provenance: document.provenance?.map((record) => provenanceOf(document, record)),
    rights: eachOnce((document.rights ?? []).flatMap((record) => rightsOf(document, record))).map((record) =>
      isAboutFiles(record) && covers(record.files, masters) ? ofTheWork(record) : record,
    ),
  }));
  return { documents: attributed, events: [...events.values()] };
}

/** A METS repeats the same rights, and the same agents, for every file. */
export function eachOnce(records: readonly EmbeddedRecord[]): EmbeddedRecord[] {
  const copies = groupBy(records, ({ xml }) => xml.markup);
  return [...copies.values()].map((same): EmbeddedRecord | FileRecord =>
    same.every(isAboutFiles)
      ? { ...same[0], files: [...new Set(same.filter(isAboutFiles).flatMap(({ files }) => files))] }
      : ofTheWork(same[0]),
  );
}

/** Parts what is about the work from what is about its files. Provenance that several files share is the work's. */
export function apart(all: WorkMetadata): { metadata: WorkMetadata; ofFiles: RecordsOfFiles } {
  const isOfOneFile = (record: EmbeddedRecord): record is FileRecord =>
    isAboutFiles(record) && record.files.length === 1;
  return {
    metadata: {
      ...all,
      rights: all.rights.filter((record) => !isAboutFiles(record)),
      provenance: all.provenance.filter((record) => !isOfOneFile(record)).map(ofTheWork),
    },
    ofFiles: { rights: all.rights.filter(isAboutFiles), provenance: all.provenance.filter(isOfOneFile) },
  };
}

function ofTheWork({ mdType, otherMdType, xml, supplied }: EmbeddedRecord): EmbeddedRecord {
  return { mdType, ...(otherMdType === undefined ? {} : { otherMdType }), xml, supplied };
}

function covers(files: readonly DeliveredPath[], masters: readonly DeliveredPath[]): boolean {
  const covered = new Set(files);
  return masters.length > 0 && masters.every((path) => covered.has(path));
}

/** A `rights` for each statement or extension in this one. The first keeps its attributes, which hold its XML identifier. */
function statementsOf(rights: XmlElement | undefined): XmlElement[] {
  if (rights?.name !== 'rights') return [];
  return childrenOf(rights).map((node, at) => ({
    ...rights,
    attributes: at === 0 ? rights.attributes : [],
    content: [node],
  }));
}
