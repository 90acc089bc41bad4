import type { Happening } from '../premis/occasion';
import { byteSize, counted } from '../wording';

export interface Restored {
  readonly path: string;
  readonly migrated: boolean;
  readonly files: number;
  readonly bytes: number;
}

export function deliveryRestored({ path, migrated, files, bytes }: Restored, lacking: number): Happening {
  return {
    type: 'dissemination',
    outcome: lacking === 0 ? 'success' : 'failure',
    detail: `Delivery restored to ${path}${migrated ? ', with converted files in place of their originals' : ''}`,
    note: `${counted(files, 'file')}, ${byteSize(bytes)}, each verified by SHA-256.${lacking === 0 ? '' : ` ${lacking} had no sound copy.`}`,
  };
}

export function foundDamagedOnReading(
  store: string,
  { path, objectId }: { path: string; objectId?: string },
  kind: string,
): Happening {
  return {
    type: 'fixity check',
    store,
    objectId,
    about: path,
    outcome: 'failure',
    detail: `${path} read from store ${store} and compared by SHA-256`,
    note: `It is ${kind}.`,
  };
}
