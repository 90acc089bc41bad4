import type { FileUse } from '../../mets/package-description';
import { isObjectPath } from '../../package/layout';
import { asTitle } from '../../records/contents';
import { RECORD_NAMESPACES } from '../../records/namespaces';
import { oneLine } from '../../wording';
import { childOf, type XmlElement } from '../../xml/tree';
import { mediaTypeOf } from '../media-type';
import { partsAt, type Unit, valuesAt } from '../premis/unit';
import { fromDublinCore } from './from-dublin-core';
import { fromMarc } from './from-marc';
import { fromMods } from './from-mods';
import { type Value, valuesOf } from './values';

export interface ItemFile {
  readonly path: string;
  readonly size: number;
  readonly objectId?: string;
  readonly use?: FileUse;
  readonly originalName?: string;
  readonly formatName?: string;
  readonly formatVersion?: string;
  readonly mimeType?: string;
}

export interface Item {
  readonly id: string;
  /** The package's folder, from a store's root. */
  readonly path: string;
  /** The delivered name, where no record gave a title. */
  readonly title: string;
  readonly description: XmlElement | undefined;
  readonly files: readonly ItemFile[];
  readonly relations: readonly Value[];
}

const RELATIONS = new Map([
  ['has source', 'relation.isbasedon'],
  ['requires', 'relation.requires'],
  ['has part', 'relation.haspart'],
  ['includes', 'relation.haspart'],
  ['is part of', 'relation.ispartof'],
  ['is included in', 'relation.ispartof'],
  ['supersedes', 'relation.replaces'],
  ['is superseded by', 'relation.isreplacedby'],
]);

/** An item's folder is flat. Each object has its UUID in its name, so no two meet. */
export function bitstreamsOf<File extends ItemFile>(files: readonly File[]): { file: File; path: string }[] {
  const rank = ({ use }: File): number => Number(!use?.startsWith('master '));
  return files
    .filter(({ path }) => isObjectPath(path))
    .toSorted((one, other) => rank(one) - rank(other))
    .map((file) => ({ file, path: file.path.slice(file.path.lastIndexOf('/') + 1) }));
}

/** Tabs part the fields and each line is a file, so a delivered name must have neither. */
export function contentsOf(bitstreams: readonly { file: ItemFile; path: string }[]): string[] {
  return bitstreams.map(({ file: { use, originalName }, path }) => {
    const description = originalName === undefined ? '' : `\tdescription:${oneLine(originalName)}`;
    return `${path}\tbundle:${use === 'thumbnail' ? 'THUMBNAIL' : 'ORIGINAL'}${description}\n`;
  });
}

/** Those relationships of a PREMIS 2 object that Dublin Core has a word for. */
export function relationsOf(object: Unit): Value[] {
  const related = partsAt(object, 'relationship').flatMap((relationship) => {
    const field = RELATIONS.get(valuesAt(relationship, 'relationshipSubType').join().toLowerCase());
    const names = partsAt(relationship, 'relatedObjectIdentification').map(({ parts: [type, id] }) =>
      type?.value === 'UUID' ? `urn:uuid:${id?.value ?? ''}` : id?.value,
    );
    return field === undefined ? [] : valuesOf(field, names);
  });
  return [...related, ...valuesOf('relation.requires', valuesAt(object, 'environment', 'software', 'swName'))];
}

export function dublinCoreOf({ id, path, title, description, files, relations }: Item): Value[] {
  const described = description ? crosswalked(description) : [];
  const statedTitle = described.find(({ field, text }) => field === 'title' && asTitle(text) === title);
  const ofFiles = (field: string, text: (file: ItemFile) => string | undefined): Value[] =>
    valuesOf(field, files.map(text));
  const values = [
    { field: 'title', text: title, language: statedTitle?.language },
    ...described.filter((value) => value !== statedTitle),
    { field: 'identifier.uri', text: path.split('/').map(encodeURIComponent).join('/') },
    { field: 'identifier.other', text: `urn:uuid:${id}` },
    ...ofFiles('format', ({ formatName, formatVersion = '' }) => formatName && `${formatName} ${formatVersion}`),
    ...ofFiles('format.mimetype', mediaTypeOf),
    ...ofFiles('relation.haspart', ({ objectId }) => objectId && `urn:uuid:${objectId}`),
    ...relations,
  ];
  const distinct = new Map(values.map((value) => [`${value.field} ${value.language ?? ''} ${value.text}`, value]));
  return [...distinct.values(), ...ofFiles('format.extent', ({ size }) => `${size} bytes`)];
}

function crosswalked(record: XmlElement): Value[] {
  if (record.name === 'mods' || record.namespace === RECORD_NAMESPACES.mods) return fromMods(record);
  const isMarc = record.namespace === RECORD_NAMESPACES.marc || childOf(record, 'datafield') !== undefined;
  return isMarc ? fromMarc(record) : fromDublinCore(record);
}
