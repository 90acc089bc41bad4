import { migrationTablesAmong } from '../../control-files';
import { isDiscTable } from '../../discs/correspondence';
import { folderOf } from '../../naming/delivered-path';
import type { ListedEntry } from '../../delivery/entry';
import { FOLDER_OF_ROLE, INTERACTIVE_ROLES } from '../../sip/roles';
import { identifierIn, isObjectOf } from '../identifiers';
import {
  CONTROL_FILES,
  EXECUTABLES_FILE,
  isInBatch,
  isObjectPath,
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

interface Contents {
  readonly id: string;
  readonly layout?: Layout;
  readonly isParent?: boolean;
  readonly metsPath: string;
  readonly entries: readonly ListedEntry[];
}

/** Holds a package's files and folders against the layout. */
export function checkLayout({ id, layout, isParent, metsPath, entries }: Contents, report: Report): void {
  const files = entries.filter(({ kind }) => kind === 'file').map(({ path }) => path);
  const present = new Set<string>(files);
  const migrations = migrationTablesAmong((path) => present.has(path)).flatMap((_, at) => {
    const { metadata, ...always } = migrationFiles(at + 1);
    return [...Object.values(always), ...(present.has(metadata) ? [metadata] : [])];
  });
  const executables = layout !== undefined && present.has(EXECUTABLES_FILE) ? [EXECUTABLES_FILE] : [];
  const fixed = [...TAG_FILES, ...executables, ...Object.values(CONTROL_FILES), ...migrations, metsPath];
  for (const path of fixed) if (!present.has(path)) report.error('package-file-missing', `${path} is missing.`, path);

  const filled = new Set(entries.map(({ path }) => folderOf(path)));
  for (const { kind, path } of entries) {
    if (kind === 'folder' && !filled.has(path))
      report.error('package-empty-folder', `${path} is an empty folder.`, path);
  }

  for (const role of layout === 'interactive' ? (['work', 'documentation'] as const) : []) {
    const path = `${OBJECTS_PATH}/${FOLDER_OF_ROLE[role]}`;
    if (!files.some((file) => file.startsWith(`${path}/`)))
      report.error('package-file-missing', `${path} is missing, and an interactive work needs it.`, path);
  }

  const seen = new Map<string, string>();
  const claim = (key: string, path: string, sharing: string, code: string): void => {
    const other = seen.get(key);
    if (other === undefined) seen.set(key, path);
    else report.error(code, `${path} has the same ${sharing} as ${other}.`, path);
  };
  for (const path of files.filter((each) => !fixed.includes(each) && !isDiscTable(each))) {
    if (!hasItsPlace(path, layout) || (isParent && isObjectPath(path))) {
      report.error('package-file-unexpected', `${path} stands where a package has no such file.`, path);
      continue;
    }
    if (!CLEAN_PATH.test(path)) {
      const rule = 'letters, digits, - and _, with one dot before a lower-case extension';
      report.error('package-name-unclean', `${path} has a name that is not made of ${rule}.`, path);
    }
    const objectId = identifierIn(path);
    if (!isObjectPath(path)) claim(path.toLowerCase(), path, 'name, letter case aside,', 'package-name-unclean');
    else if (objectId && isObjectOf(id, objectId)) claim(objectId, path, 'UUID', 'package-object-identifier');
    else report.error('package-object-identifier', `${path} does not carry a UUID of this package in its name.`, path);
  }
}

function hasItsPlace(path: string, layout: Layout | undefined): boolean {
  if (layout === 'control' && isObjectPath(path)) return isInBatch(path);
  const [top, area, folder = '', ...rest] = path.split('/');
  if (top !== PAYLOAD || rest.length === 0) return false;
  return `${top}/${area ?? ''}` === OBJECTS_PATH
    ? OBJECT_FOLDERS.includes(folder) ||
        layout === 'installation' ||
        (layout === 'interactive' && INTERACTIVE_ROLES.some((role) => FOLDER_OF_ROLE[role] === folder))
    : path.startsWith(`${RECEIVED_METADATA_PATH}/`);
}
