import { chmod, stat } from 'node:fs/promises';
import type { Restoration } from '../../domain/delivery/restoration';
import { messageOf } from '../../domain/failures';
import { type Problem, warning } from '../../domain/problem';
import type { DraftFolder } from './draft-folder';

const READ_BITS = 0o444;

/** Whoever may read such a file may run it, so the umask of the person who restores still holds. */
export async function restoreExecutables(draft: DraftFolder, files: Restoration['files']): Promise<Problem[]> {
  try {
    for (const path of files.filter(({ executable }) => executable).map((file) => draft.pathOf(file.path))) {
      const { mode } = await stat(path);
      await chmod(path, mode | ((mode & READ_BITS) >> 2));
    }
    return [];
  } catch (thrown) {
    return [warning('permissions-not-set', `The programs could not be made executable: ${messageOf(thrown)}`)];
  }
}
