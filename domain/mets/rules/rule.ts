import type { Subject } from '../../package/rules/subject';
import type { Problem } from '../../problem';
import type { MetsElement } from '../read/parts';

/** Some of the profile's rules, which follow the METS as it streams by. */
export interface Rule {
  see(part: MetsElement): void;
  /** Called once the whole file has been read, and only if it is well-formed. */
  end?(): void;
}

/** `text` goes on from "The METS file…". `at` is missing when the fault is that something is not there at all. */
export type Fault = (code: string, text: string, at?: { line: number }, severity?: Problem['severity']) => void;

export interface ListedFile {
  readonly objectId: string;
  /** From `data/` on. */
  readonly path: string;
  readonly use: string;
  readonly groupId: string;
  readonly sequence?: string;
}

/** What the earlier sections declare, and the later ones are held against. A small record for each file. */
export interface Ledger {
  /** The `ID` of each `dmdSec` that is in force. */
  readonly descriptions: string[];
  /** The `ID` of the `amdSec` of each object, the package included, by its UUID. */
  readonly sections: Map<string, string>;
  /** The `ID` of each `amdSec` that holds rights. */
  readonly rights: Set<string>;
  /** The object that another was made from, by the other's UUID. */
  readonly sources: Map<string, string>;
  /** The file section, by `ID`. */
  readonly files: Map<string, ListedFile>;
}

export interface Context extends Subject {
  /** The path of each file under `objetos/` from `data/` on, by its UUID. */
  readonly objects: ReadonlyMap<string, string>;
  readonly ledger: Ledger;
  readonly fault: Fault;
}
