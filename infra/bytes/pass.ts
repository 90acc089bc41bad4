import type { Algorithm } from '../../domain/digests';
import type { Digested, Missing, Unreadable } from './outcomes';

/** One reading of a file by a thread of the pool, which may hash it, copy it, or both. A link is never followed. */
export interface Pass {
  readonly path: string | Uint8Array;
  /** As expected. The bytes that are there are read, unless `exact` or `offset` says otherwise. */
  readonly size: number;
  readonly algorithms: readonly Algorithm[];
  /** A file of another size is `changed`, and is not read. */
  readonly exact?: boolean;
  /** Reads only `size` bytes, from here. */
  readonly offset?: number;
  /** The path holds no link, so one that stands in for any of its folders makes the file `irregular`. */
  readonly canonical?: boolean;
  readonly headBytes?: number;
  /** Replaced if it exists, and removed again unless the whole file was read. */
  readonly destination?: string | Uint8Array;
  readonly makeFolders?: boolean;
}

export type PassOutcome =
  | (Digested & { readonly head: Uint8Array; readonly modifiedNs: bigint })
  | Missing
  | Unreadable
  /** A link, folder, pipe or device. */
  | { readonly outcome: 'irregular' }
  /** Of the wrong size, or written to while it was read. */
  | { readonly outcome: 'changed' };

/** The slots of the memory through which threads report, and are stopped, without leaving their synchronous loops. */
export const SLOT = { files: 0, bytes: 1, stop: 2 } as const;

export interface Batch {
  readonly passes: readonly Pass[];
  readonly shared: BigInt64Array;
}

export type BatchOutcome =
  | { readonly outcome: 'done'; readonly outcomes: PassOutcome[] }
  | { readonly outcome: 'stopped' }
  /** The fault of the destination or of this machine. As data, because an error loses its code between threads. */
  | { readonly outcome: 'failed'; readonly path: string; readonly code?: string; readonly message: string };
