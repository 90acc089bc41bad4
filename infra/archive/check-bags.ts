import { type TagFile, tagFiles } from '../../domain/bagit/write';
import { checkListText } from '../../domain/package/check-list';
import { CHECK_BAG, CHECK_LIST_PATH } from '../../domain/package/layout';
import { fixityOf } from '../bytes/digester';
import { checkListOf } from '../catalogue/copies';
import type { Database } from '../catalogue/database';

const INFO = [
  ['External-Description', 'The packages of this store, each with the MD5 of its manifest-md5.txt'],
] as const;

/** The files of a store's `CHECK/`. They bear no date, so that stores which hold the same packages hold the same bytes. */
export async function checkBagFor(db: Database, storeId: string): Promise<TagFile[]> {
  const content = Buffer.from(checkListText(await checkListOf(db, storeId)));
  const files = [
    { path: CHECK_LIST_PATH, content },
    ...tagFiles([{ path: CHECK_LIST_PATH, ...fixityOf(content) }], INFO),
  ];
  return files.map((file) => ({ ...file, path: `${CHECK_BAG}/${file.path}` }));
}
