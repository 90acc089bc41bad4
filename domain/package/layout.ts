import { identifierIn } from './identifiers';

// The names that the norms fix. Paths start at the bag's root unless they say otherwise.

export const PAYLOAD = 'data';

/** From `data/` on, as the METS writes it. */
export const OBJECTS = 'objetos';

export const OBJECTS_PATH = `${PAYLOAD}/${OBJECTS}`;
export const RECEIVED_METADATA_PATH = `${PAYLOAD}/metadatos_recibidos`;
export const CONTROL_FILES_PATH = `${PAYLOAD}/logs_datos_sip`;

export const CONTROL_FILES = {
  listing: `${CONTROL_FILES_PATH}/listado.txt`,
  correspondence: `${CONTROL_FILES_PATH}/tab_corp.txt`,
  tree: `${CONTROL_FILES_PATH}/sip_estr_crp.txt`,
  formats: `${CONTROL_FILES_PATH}/Id_form_fich.txt`,
} as const;

/** Only where an interactive work or an installation had files that could be run. */
export const EXECUTABLES_FILE = `${CONTROL_FILES_PATH}/ejecutables.txt`;

/** The folder of `objetos/` for the files that a conversion has replaced. */
export const ORIGINALS = 'originales';

/** The folders of `objetos/` in a plain work. */
export const OBJECT_FOLDERS: readonly string[] = [
  'masteres',
  'derivados',
  'miniaturas',
  'raws',
  'subtitulos',
  'control',
  ORIGINALS,
];

/** The kinds of package whose objects stand in other folders than a plain work's. */
const LAYOUTS = ['interactive', 'installation', 'control'] as const;

export type Layout = (typeof LAYOUTS)[number];

export function layoutOfKind(kind: string | undefined): Layout | undefined {
  return LAYOUTS.find((layout) => layout === kind);
}

export function controlBagNameOf(collection: string): string {
  return `control_${collection}`;
}

/** By its path or its name. It is the one package whose folder does not end in its UUID. */
export function isControlBag(folder: string): boolean {
  return /(^|\/)control_[^/]+$/.test(folder) && identifierIn(folder) === undefined;
}

/** Whether a package with these facts may have this name. */
export function isNameOf(name: string, { id, layout }: { id: string; layout?: Layout }): boolean {
  return layout === 'control' ? isControlBag(name) : name.endsWith(id);
}

/** A name that no other package has, for a copy that stands outside a store. */
export function uniqueNameOf(name: string, id: string): string {
  return isControlBag(name) ? `${name}-${id}` : name;
}

/** The folder that holds a package's objects. A control bag's batches stand directly in its payload. */
export function objectsPathOf(packageName: string): string {
  return isControlBag(packageName) ? PAYLOAD : OBJECTS_PATH;
}

export function isInBatch(path: string): boolean {
  return /^data\/control_lote\d+(_\d+)?\//.test(path);
}

/** Whether a file of a bag is a preserved object, with a UUID and PREMIS of its own. */
export function isObjectPath(path: string): boolean {
  return path.startsWith(`${OBJECTS_PATH}/`) || isInBatch(path);
}

export const TAG_FILES: readonly string[] = [
  'bagit.txt',
  'bag-info.txt',
  'manifest-md5.txt',
  'manifest-sha256.txt',
  'tagmanifest-md5.txt',
  'tagmanifest-sha256.txt',
];

/** The bag, at a store's root, that lists the store's packages. */
export const CHECK_BAG = 'CHECK';
export const CHECK_LIST_PATH = `${PAYLOAD}/check_aip.txt`;

export function metsPathOf(packageName: string): string {
  return `${PAYLOAD}/mets-${packageName}.xml`;
}

/** The name of the package whose METS file has this path, if it is one. */
export function packageNameIn(metsPath: string): string | undefined {
  return /^data\/mets-([^/]+)\.xml$/.exec(metsPath)?.[1];
}

/** What a migration adds to the control files. `metadata` is there only if a schema changed. */
export function migrationFiles(number: number): Record<'listing' | 'correspondence' | 'tree' | 'metadata', string> {
  const xx = String(number).padStart(2, '0');
  return {
    listing: `${CONTROL_FILES_PATH}/listadoAIP_M${xx}.txt`,
    correspondence: `${CONTROL_FILES_PATH}/tab_corpAIP_M${xx}.txt`,
    tree: `${CONTROL_FILES_PATH}/sip_estr_crpAIP_M${xx}.txt`,
    metadata: `${CONTROL_FILES_PATH}/migracion_metadatos${xx}.txt`,
  };
}

/** Holds the records that came with a version after the first. */
export function receivedFolderOfVersion(version: number): string {
  return `${RECEIVED_METADATA_PATH}/v${version}`;
}
