import { hash } from 'node:crypto';
import { posix } from 'node:path';
import { cleanWorkName } from '../naming/clean';
import { type DeliveredPath, folderOf, namesOf } from '../naming/delivered-path';
import { identifierIn, isPackageId } from '../package/identifiers';
import { PAYLOAD } from '../package/layout';
import { RECORD_NAMESPACES } from '../records/namespaces';
import type { WorkMetadata } from '../records/work-metadata';
import { readXml } from '../xml/read';
import { attributeOf, descendantsOf, textOf } from '../xml/tree';

// A parent package stands for a serial's title or a work in volumes. Its parts are the issues or the volumes.

export const PARENT_KINDS = ['serial', 'multivolume'] as const;
export type ParentKind = (typeof PARENT_KINDS)[number];

export interface ParentFacts {
  readonly kind: ParentKind;
  /** The same for every delivery of one title. */
  readonly key: string;
}

/** An issue's or a volume's folder, as it was delivered. */
export interface PartFolder {
  /** From inside the title's folder. */
  readonly place: DeliveredPath;
  readonly modified: string;
}

export interface StoredPart {
  readonly place: DeliveredPath;
  /** Its package's folder, from inside the parent's. */
  readonly path: string;
}

export function parentKindOf(kind: string | undefined): ParentKind | undefined {
  return PARENT_KINDS.find((each) => each === kind);
}

/** The depositor, with MARC 003 and 001. A title with no control number is known by its folder's name and its title. */
export function titleKeyOf(depositor: number, name: DeliveredPath, { title, descriptive }: WorkMetadata): string {
  const marc = descriptive.find(({ mdType }) => mdType === 'MARC');
  const fields = descendantsOf(marc && readXml(Buffer.from(marc.xml.markup), RECORD_NAMESPACES).root, 'controlfield');
  const valueOf = (tag: string): string => textOf(fields.find((field) => attributeOf(field, 'tag') === tag)).trim();
  const identity = valueOf('001') === '' ? ['folder', name, title] : ['marc', valueOf('003'), valueOf('001')];
  return hash('sha256', [depositor, ...identity].join('\0'));
}

/** The folder that holds a part's package. None may be taken for the parent's payload. */
export function shelfOfPart(parentPath: string, place: DeliveredPath): string {
  const names = namesOf(folderOf(place)).map(cleanWorkName);
  return [parentPath, ...names.map((name) => (name.toLowerCase() === PAYLOAD ? `${name}_` : name))].join('/');
}

/** The name in a work's fingerprint. A part is the duplicate only of one in the same place of the same title. */
export function nameOnShelf(shelf: string, name: DeliveredPath): DeliveredPath {
  const belowCollection = shelf.split('/').slice(2);
  return belowCollection.some(isPackageFolder) ? (posix.join(...belowCollection, name) as DeliveredPath) : name;
}

export function isPackageFolder(path: string): boolean {
  const id = identifierIn(path);
  return id !== undefined && isPackageId(id) && path.endsWith(id);
}

/** What is kept of a parent. Custody is stated by each of its parts, and readers of the catalogue allow for that. */
export function withoutCustody(metadata: Omit<WorkMetadata, 'custody'>): WorkMetadata {
  const { title, descriptive, rights, source, provenance } = metadata;
  return { title, descriptive, rights, source, provenance } as WorkMetadata;
}
