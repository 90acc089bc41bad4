import { fold } from '../naming/clean';
import { type DeliveredPath, nameOf, namesOf } from '../naming/delivered-path';
import { error, type Problem } from '../problem';
import type { Content } from './content';
import { FOLDER_OF_ROLE, INTERACTIVE_ROLES, type InteractiveRole, type Role } from './roles';

const ENVIRONMENT_FILE = /^environment\.ya?ml$/i;
const REQUIRED = [
  ['work', 'the files that run'],
  ['documentation', 'what it takes to install and use them'],
] as const;

/** Which folder of an interactive work a file came in, and its folders below that. A bag has them under `data/`. */
export function interactivePlaceOf(path: DeliveredPath): { role: InteractiveRole; folders: string[] } | undefined {
  const names = namesOf(path).slice(0, -1);
  const [top = '', ...folders] = names[0] === 'data' ? names.slice(1) : names;
  const role = INTERACTIVE_ROLES.find((each) => FOLDER_OF_ROLE[each] === fold(top));
  return role && { role, folders };
}

/** A program may need any file beside it, so there nothing is litter, a record or a list of checksums. */
export function isSoftware(path: DeliveredPath): boolean {
  const role = interactivePlaceOf(path)?.role;
  return role !== undefined && role !== 'documentation';
}

/** What a file holds, given that it came in an interactive work. In any other, `environment.yaml` is just a file. */
export function interactiveContentOf({ path, content }: { path: DeliveredPath; content: Content }): Content {
  if (isSoftware(path)) return 'other';
  return ENVIRONMENT_FILE.test(nameOf(path)) ? 'environment' : content;
}

export function missingFolders(files: readonly { role: Role }[]): Problem[] {
  return REQUIRED.filter(([required]) => !files.some(({ role }) => role === required)).map(([role, content]) =>
    error('folder-missing', `An interactive work needs a folder "${FOLDER_OF_ROLE[role]}" that holds ${content}.`),
  );
}
