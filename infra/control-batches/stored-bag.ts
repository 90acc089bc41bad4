import { parseBagInfo } from '../../domain/bagit/bag-info';
import { BAG_INFO } from '../../domain/bagit/layout';
import { LABELS, valueIn } from '../../domain/package/bag-info';
import { isPackageId } from '../../domain/package/identifiers';
import { readIfThere } from '../ledger/stored-segments';
import type { Store } from '../stores/store';

/** Only `bag-info.txt` tells which package a control bag is. Nothing, if that file is lost or no longer says. */
export async function identityOfBag(store: Store, path: string): Promise<{ id: string; version: number } | undefined> {
  const bytes = await readIfThere(store, `${path}/${BAG_INFO}`);
  const info = bytes ? parseBagInfo(bytes).info : [];
  const id = valueIn(info, LABELS.id) ?? '';
  return isPackageId(id) ? { id, version: Number(valueIn(info, LABELS.version)) } : undefined;
}
