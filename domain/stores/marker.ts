import { UUID_PATTERN } from '../uuid';

export const MARKER_FILE = 'ALMACEN.txt';

/** What tells a store from an empty mount point, and from another store's disc. Both are UUIDs. */
export interface Marker {
  readonly storeId: string;
  readonly archiveId: string;
}

export function writeMarker({ storeId, archiveId }: Marker): string {
  return [
    'Esta carpeta es un almacén de un archivo digital. No borre ni cambie este fichero. Véase ADMIN/LEEME.txt.',
    'This folder is a store of a digital archive. Do not delete or change this file. See ADMIN/LEEME.txt.',
    '',
    `almacen: ${storeId}`,
    `archivo: ${archiveId}`,
    '',
  ].join('\n');
}

/** Nothing, if the bytes do not name exactly one store and one archive. */
export function parseMarker(bytes: Uint8Array): Marker | undefined {
  // All that counts is ASCII, so dropping the rest reads the file in whatever encoding an editor saved it.
  const text = Buffer.from(bytes.filter((byte) => byte > 0 && byte < 0x80)).toString();
  const storeId = uuidLabelled('almacen', text);
  const archiveId = uuidLabelled('archivo', text);
  return storeId === undefined || archiveId === undefined ? undefined : { storeId, archiveId };
}

function uuidLabelled(label: string, text: string): string | undefined {
  const line = new RegExp(`^[ \\t]*${label}[ \\t]*:[ \\t]*(${UUID_PATTERN})[ \\t]*$`, 'gm');
  const found = [...text.toLowerCase().matchAll(line)];
  return found.length === 1 ? found[0]?.[1] : undefined;
}
