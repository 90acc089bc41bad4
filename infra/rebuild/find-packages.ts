import { DECLARATION } from '../../domain/bagit/layout';
import { ADMIN } from '../../domain/ledger/layout';
import { identifierIn, isPackageId } from '../../domain/package/identifiers';
import { CHECK_BAG, controlBagNameOf, PAYLOAD } from '../../domain/package/layout';
import { identityOfBag } from '../control-batches/stored-bag';
import type { Store } from '../stores/store';

export interface PackageFolder {
  readonly id: string;
  /** From the store's root. */
  readonly path: string;
  /** Without `bagit.txt` it is no package: its writing was cut short, or that file is lost. */
  readonly isDeclared: boolean;
}

/**
 * Every folder that is named as a package. A parent comes before its children, which stand beside its `data/`.
 * `onNameless` is told of each control bag that no longer says which package it is.
 */
export async function* packageFoldersIn(
  store: Store,
  onNameless?: (path: string) => void,
): AsyncGenerator<PackageFolder> {
  const pending = (await store.listLevel('')).folders.filter((path) => path !== ADMIN && path !== CHECK_BAG);
  for (let path = pending.pop(); path !== undefined; path = pending.pop()) {
    const { folders, files } = await store.listLevel(path);
    const [declaration, payload] = [`${path}/${DECLARATION}`, `${path}/${PAYLOAD}`];
    const isDeclared = files.some((file) => file.path === declaration);
    if (isPlaceOfControlBag(path)) {
      const identity = await identityOfBag(store, path);
      if (identity) yield { id: identity.id, path, isDeclared };
      else if (isDeclared) onNameless?.(path);
      continue;
    }
    const id = identifierIn(path);
    const isNamed = id !== undefined && isPackageId(id) && path.endsWith(id);
    if (isNamed) yield { id, path, isDeclared };
    for (const folder of folders) if (folder !== payload || !(isDeclared || isNamed)) pending.push(folder);
  }
}

function isPlaceOfControlBag(path: string): boolean {
  const [, collection = '', ...rest] = path.split('/');
  return rest.join('/') === controlBagNameOf(collection);
}
