import type { Concern } from '../alerts/alert';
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

export function damagedOnReading(
  held: { readonly id: string; readonly path: string },
  { store, path, kind }: { readonly store: string; readonly path: string; readonly kind: string },
): Concern {
  return {
    key: `damaged-on-reading ${held.id} ${store}`,
    cause: 'damaged-on-reading',
    severity: 'critical',
    summary: `An export found ${path} ${kind} in the store "${store}".`,
    affects: `The copy of ${held.path} in the store "${store}".`,
    advice: `Run "legajo fixity run --package ${held.id}", which repairs it from a sound copy.`,
    packageId: held.id,
  };
}
