import type { ListedEntry, ListedFile } from '../../domain/delivery/entry';
import type { Algorithm, Digests } from '../../domain/digests';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import type { Problem } from '../../domain/problem';
import type { Transfer } from '../bytes/transfer';

export interface Children {
  /** Each `location` can be given to `openSource`. */
  readonly folders: { name: DeliveredPath; location: DeliveredPath }[];
  readonly files: ListedFile[];
  readonly problems: Problem[];
}

export interface Inventory {
  /** Sorted by path, so the work's own folder comes first. Empty if the location is no folder, or is past a limit. */
  readonly entries: ListedEntry[];
  readonly problems: Problem[];
}

export interface FileToStage {
  readonly entry: ListedFile;
  /** Its folders are made, and a file that is already there is replaced. */
  readonly destination: string;
}

export type CopyOutcome =
  | {
      readonly outcome: 'copied';
      readonly digests: Digests & { readonly md5: string; readonly sha256: string };
      /** The first `HEAD_BYTES`. */
      readonly head: Uint8Array;
    }
  | { readonly outcome: 'refused'; readonly problem: Problem };

/** Where a delivery is read from. What is wrong with the delivery is a `Problem`; what is wrong on our side, an `Outage`. */
export interface DeliverySource {
  /** The name of the work's folder. */
  readonly name: DeliveredPath;
  /** The first level only. */
  children(): Promise<Children>;
  inventory(signal?: AbortSignal): Promise<Inventory>;
  /** Reads each file once, and answers in the order asked. Every answer holds a head, so ask in batches. */
  copyTo(files: readonly FileToStage[], algorithms: readonly Algorithm[], transfer?: Transfer): Promise<CopyOutcome[]>;
}
