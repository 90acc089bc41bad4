import type { Readable } from 'node:stream';
import type { DigestOutcome } from '../bytes/outcomes';
import type { SystemPath } from '../bytes/system-path';
import type { Transfer } from '../bytes/transfer';
import type { Environment } from '../s3/keys';
import type { FileToDigest, FileToPut, Level, StoredFile } from './store';

export interface FileToScan extends FileToDigest {
  /** A local file to copy it to, in the same read. Its folders are made. */
  readonly destination?: SystemPath;
}

/** What a kind of store must be able to do. It knows nothing of markers or packages, and fails with an `Outage`. */
export interface Storage {
  /** Makes the root, where that is ours to make. No other call does. */
  prepare(): Promise<void>;
  freeBytes(): Promise<number>;
  list(folder: string): AsyncIterable<StoredFile>;
  listLevel(folder: string): Promise<Level>;
  /** Nothing, if there is no such file. */
  open(path: string, signal?: AbortSignal): Promise<Readable | undefined>;
  scan(files: readonly FileToScan[], transfer: Transfer): Promise<DigestOutcome[]>;

  write(files: readonly FileToPut[], transfer: Transfer): Promise<void>;
  writeBytes(path: string, bytes: Buffer): Promise<void>;
  remove(paths: readonly string[]): Promise<void>;
  removeFolder(folder: string): Promise<void>;
  /** For a kind whose writes may be lost or seen half done. Without it, each write must be lasting and at a stroke. */
  readonly disc?: {
    /** These files, and the folders that lead to them. */
    flush(paths: readonly string[], transfer: Transfer): Promise<void>;
    /** A file or a folder, at a stroke and for good. */
    move(from: string, to: string): Promise<void>;
  };
}

export interface StoreKind {
  /** For a person who wrote a URL of no known kind. */
  readonly example: string;
  accepts(url: string): boolean;
  /** The one way to write this URL. A `UsageError` if it cannot be used. */
  normalise(url: string): string;
  open(url: string, storeName: string, env: Environment): Storage;
}
