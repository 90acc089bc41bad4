import { OBJECTS, ORIGINALS } from '../../package/layout';
import { FOLDER_OF_ROLE, type ObjectRole } from '../../sip/roles';
import type { Context } from './rule';

const foldersOf = (...roles: ObjectRole[]): string[] => roles.map((role) => FOLDER_OF_ROLE[role]);

/** By the first word of a `USE`. A control file has none, since a sidecar stays beside the file that it speaks of. */
const FOLDERS = new Map([
  ['master', foldersOf('master')],
  ['color', foldersOf('colour-card')],
  ...['reference', 'Alto', 'multipage', 'epub'].map((word) => [word, foldersOf('derivative')] as const),
  ['thumbnail', foldersOf('thumbnail')],
  ['raw', foldersOf('raw')],
  ['subtitles', foldersOf('subtitles')],
  ['work', foldersOf('work')],
  ['environment', foldersOf('system', 'application', 'machine')],
  ['documentation', foldersOf('documentation', 'derivative')],
  ['original', [ORIGINALS]],
]);

/** Each file stands in the folder of its use, and an original has something that took its place. */
export function checkPlaces({ facts: { layout, profile }, fault, ledger }: Context): void {
  const sources = new Set(ledger.sources.values());
  for (const { objectId, path, use } of ledger.files.values()) {
    const wrong = (text: string): void => fault('mets-file-place', `lists ${path} as ${use}, ${text}`);
    if (use === 'original' && !sources.has(objectId)) wrong('though nothing was made from it');
    // An installation keeps the folders that it was delivered in.
    if (layout === 'installation' && use !== 'original') continue;

    const folders = FOLDERS.get(use.split(' ', 1)[0] ?? '');
    const folder = folders?.find((each) => path.startsWith(`${OBJECTS}/${each}/`));
    if (folders && folder === undefined) wrong(`which belongs in ${folders.join(' or ')}`);
    if (folder === FOLDER_OF_ROLE.derivative && profile.sortsDerivativesByFormat && path.split('/').length < 4)
      wrong(`which belongs in a folder for its format within ${folder}`);
  }
}
