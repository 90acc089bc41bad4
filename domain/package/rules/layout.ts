import { migrationTablesAmong } from '../../control-files';
import { isDiscTable } from '../../discs/correspondence';
import { folderOf } from '../../naming/delivered-path';
import type { ListedEntry } from '../../delivery/entry';
import { FOLDER_OF_ROLE, INTERACTIVE_ROLES } from '../../sip/roles';
import { identifierIn, isObjectOf } from '../identifiers';
import {
  CONTROL_FILES,
  type Layout,
  migrationFiles,
  OBJECT_FOLDERS,
  OBJECTS_PATH,
  PAYLOAD,
  RECEIVED_METADATA_PATH,
  TAG_FILES,
} from '../layout';
import type { Report } from './report';

const CLEAN_PATH = /^([\w-]+\/)*[\w-]+(\.[a-z0-9]+)?$/;

/** Holds a package's files and folders against the layout. */
export function checkLayout(
  { id, layout, metsPath, entries }: { id: string; layout?: Layout; metsPath: string; entries: readonly ListedEntry[] },
  report: Report,
): void {
  const files = entries.filter(({ kind }) => kind === 'file').map(({ path }) => path);
  const present = new Set<string>(files);
  const migrations = migrationTablesAmong((path) => present.has(path)).flatMap((_, at) => {
    const { metadata, ...always } = migrationFiles(at + 1);
    return [...Object.values(always), ...(present.has(metadata) ? [metadata] : [])];
  });
  const fixed = [...TAG_FILES, ...Object.values(CONTROL_FILES), ...migrations, metsPath];
  for (const path of fixed) if (!present.has(path)) report.error('package-file-missing', `${path} is missing.`, path);

  const filled = new Set(entries.map(({ path }) => folderOf(path)));
  for (const { kind, path } of entries) {
    if (kind === 'folder' && !filled.has(path))
      report.error('package-empty-folder', `${path} is an empty folder.`, path);
  }

  const seen = new Map<string, string>();
  const claim = (key: string, path: string, sharing: string, code: string): void => {
    const other = seen.get(key);
    if (other === undefined) seen.set(key, path);
    else report.error(code, `${path} has the same ${sharing} as ${other}.`, path);
  };
  for (const path of files.filter((each) => !fixed.includes(each) && !isDiscTable(each))) {
    if (!hasItsPlace(path, layout)) {
      report.error('package-file-unexpected', `${path} stands where a package has no such file.`, path);
      continue;
    }
    if (!CLEAN_PATH.test(path)) {
      const rule = 'letters, digits, - and _, with one dot before a lower-case extension';
      report.error('package-name-unclean', `${path} has a name that is not made of ${rule}.`, path);
    }
    const objectId = identifierIn(path);
    if (!path.startsWith(OBJECTS_PATH))
      claim(path.toLowerCase(), path, 'name, letter case aside,', 'package-name-unclean');
    else if (objectId && isObjectOf(id, objectId)) claim(objectId, path, 'UUID', 'package-object-identifier');
    else report.error('package-object-identifier', `${path} does not carry a UUID of this package in its name.`, path);
  }
}

function hasItsPlace(path: string, layout: Layout | undefined): boolean {
  const [top, area, folder = '', ...rest] = path.split('/');
  if (top !== PAYLOAD || rest.length === 0) return false;
  return `${top}/${area ?? ''}` === OBJECTS_PATH
    ? OBJECT_FOLDERS.includes(folder) ||
        layout === 'installation' ||
        (layout === 'interactive' && INTERACTIVE_ROLES.some((role) => FOLDER_OF_ROLE[role] === folder))
    : path.startsWith(`${RECEIVED_METADATA_PATH}/`);
}
