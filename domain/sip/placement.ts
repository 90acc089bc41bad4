import { posix } from 'node:path';
import { splitName } from '../naming/clean';
import { objectsPathOf, ORIGINALS, PAYLOAD } from '../package/layout';
import { FOLDER_OF_ROLE, type ObjectRole } from './roles';

/** A file that is kept as it was received, under `metadatos_recibidos/`. */
export interface MetadataPlacement {
  readonly role: 'metadata';
  /** In the SIP, from inside the work's folder. */
  readonly path: string;
}

export interface ObjectPlacement {
  readonly role: ObjectRole;
  /** In the SIP, from inside the work's folder: `masteres/p1.tif`. */
  readonly path: string;
  readonly id: string;
  /** Its place among the package's objects, in reading order. */
  readonly order: number;
  readonly groupId: string;
  readonly sequence?: number;
  /** The object that it was made from. */
  readonly sourceId?: string;
  readonly nature?: 'ocr' | 'sidecar';
  /** A conversion has taken its place, and it is kept under `originales/`. */
  readonly replaced?: true;
}

export type Placement = MetadataPlacement | ObjectPlacement;

const MAX_WINDOWS_PATH = 259;

/** Where the file stands in the package, from the bag's root. */
export function storedPathOf(placement: Placement, packageName: string): string {
  if (placement.role === 'metadata') return `${PAYLOAD}/${placement.path}`;

  const path = placement.replaced ? amongOriginals(placement.path) : placement.path;
  const folder = `${objectsPathOf(packageName)}/${posix.dirname(path)}`;
  const { stem, extension } = splitName(posix.basename(path));
  const ending = `-${placement.id}${extension}`;
  // A SIP's names fit already. `originales` and a new extension can take a few characters more.
  return `${folder}/${stem.slice(0, MAX_WINDOWS_PATH - `${packageName}/${folder}/${ending}`.length)}${ending}`;
}

/** `originales` takes the place of a role's folder, and goes before a folder of an installation's own. */
function amongOriginals(path: string): string {
  const [top = '', ...rest] = path.split('/');
  return [ORIGINALS, ...(Object.values(FOLDER_OF_ROLE).includes(top) ? [] : [top]), ...rest].join('/');
}
