import { sizeOf } from '../batches';
import type { Happening } from '../premis/occasion';
import { byteSize, counted } from '../wording';

export interface Dissemination {
  /** What went where, as a sentence. */
  readonly detail: string;
  readonly files: readonly { readonly size: number }[];
  /** Of a file that went out alone. */
  readonly objectId?: string;
}

/** `failure` says why it did not all go out. */
export function disseminated({ detail, files, objectId }: Dissemination, failure?: string): Happening {
  return {
    type: 'dissemination',
    outcome: failure === undefined ? 'success' : 'failure',
    objectId,
    detail,
    note: failure ?? `${counted(files.length, 'file')}, ${byteSize(sizeOf(files))}, each verified by SHA-256.`,
  };
}

export function selectionInWords(version: number, only?: readonly string[]): string {
  return `Version ${version} of the package${only ? ` (only ${only.join(', ')})` : ''}`;
}
