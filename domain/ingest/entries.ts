import { BESIDE } from '../control-files/vocabulary';
import type { DeliveredFile, ListedFile, ListedFolder } from '../delivery/entry';
import type { Digests, Fixity } from '../digests';
import type { Format } from '../formats/examination';
import type { Target } from '../formats/conversion';
import type { SignificantProperty } from '../formats/properties';
import { cleanFileName } from '../naming/clean';
import { type DeliveredPath, nameOf } from '../naming/delivered-path';
import type { Content } from '../sip/content';
import type { Medium } from '../sip/file-use';
import type { ObjectPlacement, Placement } from '../sip/placement';

interface Numbered {
  readonly number: number;
}

export interface FolderEntry extends ListedFolder, Numbered {}

export interface UnreadFile extends ListedFile, Numbered {
  /** It could not be read, and the work has an error that says why. */
  readonly refused?: true;
}

/** The little of an examination that later steps need for every file at once. */
export interface Recognition {
  readonly format?: Format;
  readonly medium: Medium;
  readonly preservationLevel: 'full' | 'bit-level';
}

export interface StagedFile extends DeliveredFile, Numbered {
  readonly digests: Digests;
  readonly content: Content;
  readonly readAt: string;
  /** The staged copy is gone, and the file has to be read again. */
  readonly lost?: true;
  /** Litter has none. */
  readonly placement?: Placement;
  readonly recognition?: Recognition;
  /** The conversions that the plan asks for. */
  readonly targets?: readonly Target[];
  /** Those conversions have been tried. */
  readonly converted?: true;
}

/** The result of a conversion. */
export interface MadeFile extends Fixity, Numbered {
  readonly kind: 'made';
  readonly placement: ObjectPlacement;
  readonly recognition: Recognition;
  /** The event that made it. */
  readonly eventId: string;
  readonly significantProperties: readonly SignificantProperty[];
  /** It stands in place of its source, rather than beside it. */
  readonly replaces: boolean;
}

/** The state of one folder or file while its work is being ingested. Plain data: it is kept as JSON. */
export type WorkEntry = FolderEntry | UnreadFile | StagedFile | MadeFile;

export type InStaging = UnreadFile | Pick<MadeFile, 'kind' | 'number' | 'placement'>;

export type ObjectEntry = (StagedFile | MadeFile) & { readonly placement: ObjectPlacement };

export function isStaged(entry: WorkEntry): entry is StagedFile {
  return entry.kind === 'file' && 'sha256' in entry;
}

export function isObject(entry: WorkEntry): entry is ObjectEntry {
  return 'placement' in entry && entry.placement !== undefined && entry.placement.role !== 'metadata';
}

/** A file that lay beside the works of an `--each`, and applies to all of them. */
export function liesBeside(path: DeliveredPath): boolean {
  return path.startsWith(BESIDE);
}

/** Plain enough for any tool, with the extension that Siegfried looks at, and telling to whoever opens `failed/`. */
export function stagedNameOf(entry: InStaging): string {
  const name = entry.kind === 'made' ? entry.placement.path.replace(/.*\//, '') : nameOf(entry.path);
  return `${String(entry.number).padStart(6, '0')}-${cleanFileName(name)}`;
}
