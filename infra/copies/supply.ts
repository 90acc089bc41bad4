import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { paired } from '../../domain/batches';
import type { PackageCopies } from '../archive/package-copies';
import type { Transfer } from '../bytes/transfer';
import type { VersionedFile } from '../catalogue/files';
import type { Store } from '../stores/store';

/** Gives a path on this machine for each of the files that it has. It may put them in `scratch`. */
export type Supply = (
  files: readonly VersionedFile[],
  scratch: string,
  transfer: Transfer,
) => Promise<Map<VersionedFile, string>>;

/** `pathOf` gives nothing for a file that is not staged. The files are verified as they are stored. */
export function fromStagedFiles(pathOf: (file: VersionedFile) => string | undefined): Supply {
  return (files) => {
    const staged = new Map<VersionedFile, string>();
    for (const file of files) {
      const path = pathOf(file);
      if (path !== undefined) staged.set(file, path);
    }
    return Promise.resolve(staged);
  };
}

export function fromCopies(copies: PackageCopies): Supply {
  return async (files, scratch, transfer) => {
    const wanted = files.map((file) => ({ file, destination: join(scratch, randomUUID()) }));
    const lacking = new Set(await copies.fetch(wanted, transfer));
    return new Map(wanted.filter((item) => !lacking.has(item)).map(({ file, destination }) => [file, destination]));
  };
}

/** From one store, where `placeOf` says that the bytes may be. */
export function fromStore(store: Store, placeOf: (file: VersionedFile) => string | undefined): Supply {
  return async (files, scratch, transfer) => {
    const orders = files.flatMap((file) => {
      const path = placeOf(file);
      if (path === undefined) return [];
      return [{ file, path, size: file.size, sha256: file.sha256, destination: join(scratch, randomUUID()) }];
    });
    const answers = paired(orders, orders.length === 0 ? [] : await store.fetchFiles(orders, transfer));
    const fetched = answers.filter(([, { outcome }]) => outcome === 'fetched');
    return new Map(fetched.map(([{ file, destination }]) => [file, destination]));
  };
}
