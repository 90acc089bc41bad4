import type { DeliveredFile, ListedFolder } from '../delivery/entry';
import type { Format } from '../formats/examination';
import type { DeliveredPath } from '../naming/delivered-path';
import type { StoredPart } from '../parents/parent';
import type { Profile } from '../profiles/profile';

/** What became of a delivered file. Paths start at the bag's root. */
export interface Fate {
  readonly removed: boolean;
  /** Where the delivered bytes are. Every file that was not removed has it. */
  readonly storedPath?: string;
  /** Where the result of its conversion is. */
  readonly convertedPath?: string;
}

export interface ControlFileEntry extends DeliveredFile, Fate {
  readonly format?: Format;
}

export type ControlEntry = ListedFolder | ControlFileEntry;

export interface ControlledDelivery {
  /** The name of the work's folder. */
  readonly name: DeliveredPath;
  readonly packageName: string;
  readonly profile: Profile;
  /** In any order. Every folder is among them, the work's own too. */
  readonly entries: readonly ControlEntry[];
  /** Of a parent: the folders among its entries that became packages of their own. */
  readonly parts?: readonly StoredPart[];
}
