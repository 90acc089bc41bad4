import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { validateBag } from '../../domain/bagit/validate';
import { pathFromText } from '../../domain/naming/delivered-path';
import { checkPackage } from '../../domain/package/rules';
import type { FileRecord } from '../catalogue/files';
import { checkSchemas } from '../tools/schemas/check-schemas';
import type { FolderVerdict } from './validate';

/**
 * Validates a version whose objects stay in the stores. `folder` has its tag files, control files and METS, and `files`
 * lists the whole bag, by digests that the caller has verified.
 */
export async function validateDraft(
  folder: string,
  files: readonly FileRecord[],
  { schemas, signal }: { schemas?: string; signal: AbortSignal },
): Promise<Omit<FolderVerdict, 'isPackage'>> {
  const known = new Map(files.map((file) => [pathFromText(file.path), file]));
  const entries = [...known].map(([path, { size }]) => ({ kind: 'file', path, size, modified: '' }) as const);
  const bag = await validateBag({
    files: entries,
    bytes: {
      read: (path) => readFile(join(folder, path)),
      digests: (wanted) => Promise.resolve(wanted.map(({ path }) => known.get(path) ?? {})),
    },
  });
  const profile = await checkPackage({
    name: basename(folder),
    entries,
    info: bag.info,
    damaged: bag.mismatched,
    open: (path) => createReadStream(join(folder, path), { signal }),
  });
  const ofSchemas = schemas && profile.mets && (await checkSchemas(schemas, { folder, ...profile.mets }, signal));
  return {
    problems: [...bag.problems, ...profile.problems, ...(ofSchemas || [])],
    schemaCheck: ofSchemas ? 'performed' : 'not performed',
  };
}
