import type { Algorithm, Digests, Fixity } from '../digests';
import type { DeliveredPath } from '../naming/delivered-path';

/** Paths start inside the work's folder, which is itself the folder with the empty path. */
interface Entry {
  readonly path: DeliveredPath;
  /** The time of last change, in UTC, with as many decimals as it needs: `2024-03-01T09:30:00.123456Z`. */
  readonly modified: string;
}

export interface ListedFolder extends Entry {
  readonly kind: 'folder';
}

export interface ListedFile extends Entry {
  readonly kind: 'file';
  readonly size: number;
  /** Its owner could run it. */
  readonly executable?: true;
}

/** What an inventory finds, before anything is read. */
export type ListedEntry = ListedFolder | ListedFile;

export interface DeliveredFile extends ListedFile, Fixity {}

/** How a rule gets at the bytes of delivered files. */
export interface DeliveredBytes {
  /** The whole file. The caller checks its size against its own limit first. */
  read(path: DeliveredPath): Promise<Uint8Array>;
  /** Answers in the order asked. Ask once, for all that is needed: a file whose digests are not known is read. */
  digests(wanted: readonly { path: DeliveredPath; algorithms: readonly Algorithm[] }[]): Promise<Digests[]>;
}

/** How much of a file's start is at hand to tell what it holds. */
export const HEAD_BYTES = 8192;
