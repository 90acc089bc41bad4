import type { Fixity } from '../digests';
import type { Examination } from '../formats/examination';
import type { SignificantProperty } from '../formats/properties';
import type { Agent } from '../premis/agent';
import type { Requirement } from '../premis/environment';
import type { PreservationEvent } from '../premis/event';
import type { Profile } from '../profiles/profile';
import type { EmbeddedRecord, WorkMap, WorkMetadata } from '../records/work-metadata';

/** The values of `fileGrp/@USE`, in the order in which the groups are written. */
export const FILE_USES = [
  'master image',
  'master audio',
  'master video',
  'master text',
  'master other',
  'color card',
  'reference image',
  'reference audio',
  'reference video',
  'reference text',
  'Alto ocr',
  'multipage file',
  'epub',
  'thumbnail',
  'raw image',
  'subtitles',
  'control',
  'original',
  'work',
  'environment',
  'documentation',
] as const;

export type FileUse = (typeof FILE_USES)[number];

/** The little that must be known of every file under `objetos/` at once, to write the file section and the maps. */
export interface ObjectOutline {
  readonly id: string;
  /** From `data/` on: `objetos/masteres/p1-<uuid>.tif`. */
  readonly path: string;
  readonly use: FileUse;
  readonly mimeType: string;
  /** Shared by a master and its derivatives: `page_3`, `cara_1`. */
  readonly groupId: string;
  readonly sequence?: number;
  /** The sections of rights that it has besides the work's. */
  readonly rightsIds?: readonly string[];
}

export interface Derivation {
  readonly relation: 'has source' | 'is source of';
  readonly objectId: string;
  /** Given when this system did the deriving. */
  readonly eventId?: string;
}

/** All that the METS says of one file. */
export interface PreservedObject extends Fixity {
  readonly id: string;
  readonly path: string;
  /** The delivered path, from the work's own folder on. A file that this system made has none. */
  readonly originalName?: string;
  readonly preservationLevel: 'full' | 'bit-level';
  readonly examination: Examination;
  readonly significantProperties: readonly SignificantProperty[];
  readonly derivations: readonly Derivation[];
  readonly events: readonly PreservationEvent[];
  /** The software that opens it. */
  readonly requires?: readonly Requirement[];
  /** What the depositor's records say of it. */
  readonly provenance?: readonly EmbeddedRecord[];
}

/** What the file section and the maps are written from. */
export type PackageOutline = Pick<
  PackageDescription,
  'id' | 'name' | 'profile' | 'metadata' | 'suppliedMap' | 'outline'
>;

/** What a METS file is written from. The same description always gives the same bytes. */
export interface PackageDescription {
  readonly id: string;
  /** `<work>-<uuid>` */
  readonly name: string;
  /** The name of the delivered folder. */
  readonly originalName: string;
  readonly profile: Profile;
  /** ISO 8601, in UTC. */
  readonly createdAt: string;
  readonly repository: string;
  readonly depositor: string;
  readonly metadata: WorkMetadata;
  /** Rights that only some files have, in the order of their sections. */
  readonly fileRights?: readonly EmbeddedRecord[];
  /** From a supplied METS, pointing at object identifiers. */
  readonly suppliedMap?: WorkMap<string>;
  /** The events of the package as a whole. */
  readonly events: readonly PreservationEvent[];
  /** Every agent that any event names, once. */
  readonly agents: readonly Agent[];
  /** In page order. */
  readonly outline: readonly ObjectOutline[];
  /** The same files as the outline, read once, a batch at a time. */
  readonly objects: AsyncIterable<PreservedObject>;
}
