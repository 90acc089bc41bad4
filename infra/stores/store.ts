import type { Readable } from 'node:stream';
import type { Algorithm } from '../../domain/digests';
import type { Marker } from '../../domain/stores/marker';
import type { LocalContent } from '../bytes/local-content';
import type { DigestOutcome, Missing, Unreadable } from '../bytes/outcomes';
import type { Transfer } from '../bytes/transfer';

export interface StoreDefinition {
  readonly name: string;
  readonly url: string;
  /** The UUID that the store's marker must hold. Without it, a store can be initialised and read, but not written. */
  readonly id?: string;
}

export type MarkerReading =
  | { readonly state: 'present'; readonly marker: Marker }
  | { readonly state: 'absent' }
  | { readonly state: 'unreachable'; readonly reason: string };

export interface StoredFile {
  /** From the store's root. A stray name is escaped as a `DeliveredPath` is, and can be read under that form. */
  readonly path: string;
  readonly size: number;
}

/** Both by their paths from the store's root. */
export interface Level {
  readonly folders: string[];
  readonly files: StoredFile[];
}

export interface FileToDigest extends StoredFile {
  readonly algorithms: readonly Algorithm[];
}

export interface FileToPut extends LocalContent {
  readonly path: string;
}

export interface PutOptions extends Transfer {
  /** The caller knows that a package found at that path is in no catalogue, and may be replaced. */
  readonly replaceUnregistered?: boolean;
}

export interface FileToFetch extends StoredFile {
  /** Its folders are made. */
  readonly destination: string | Buffer;
  readonly sha256: string;
}

export type FetchOutcome = { readonly outcome: 'fetched' } | { readonly outcome: 'changed' } | Missing | Unreadable;

/**
 * One whole copy of the archive. A store whose marker is absent, or is another store's, is offline: nothing is written
 * to it and nothing is called missing. Answers given file by file then say `unreadable`; other calls throw an `Outage`.
 */
export interface Store {
  readonly name: string;
  /** Throws only when it is cancelled. */
  readMarker(signal?: AbortSignal): Promise<MarkerReading>;
  /** Makes the folder, but never a bucket. Refuses a place that holds another marker. */
  initialise(marker: Marker): Promise<void>;

  /** Every file below a folder, in no set order. The root is the empty path. */
  list(folder: string): AsyncIterable<StoredFile>;
  listLevel(folder: string): Promise<Level>;
  /** Throws `BadInput` with the code `file-missing` if the store is online and lacks the file. */
  read(path: string): Promise<Readable>;
  /** As `read`. */
  readAll(path: string): Promise<Buffer>;
  /** Answers in the order asked. The sizes only serve to share out the work. */
  digest(files: readonly FileToDigest[], transfer?: Transfer): Promise<DigestOutcome[]>;
  /** Answers in the order asked. Only a file that verifies appears; a destination that exists is a `UsageError`. */
  fetchFiles(files: readonly FileToFetch[], transfer?: Transfer): Promise<FetchOutcome[]>;

  /** Creates or replaces one file at a stroke, flushed and read back. */
  writeFile(path: string, content: Buffer | LocalContent, transfer?: Transfer): Promise<void>;
  /** A file that is not there is no error. */
  remove(paths: readonly string[]): Promise<void>;
  /**
   * Makes a bag appear whole or not at all; the files' paths start inside it. Calling it again finishes an interrupted
   * put. Throws `BadInput` with the code `source-changed` or `package-exists`. Calls for one path must not overlap.
   */
  putPackage(path: string, files: readonly FileToPut[], options?: PutOptions): Promise<void>;
  /** Removes what an unfinished put left. A whole package, and the children of a parent, stay. */
  abandonPackage(path: string): Promise<void>;
}
