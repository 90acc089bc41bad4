import { createHash } from 'node:crypto';
import { type TagFile, tagFiles } from '../../domain/bagit/write';
import { BadInput } from '../../domain/failures';
import { checkListText } from '../../domain/package/check-list';
import { CHECK_BAG, CHECK_LIST_PATH } from '../../domain/package/layout';
import { checkListOf } from '../catalogue/copies';
import type { Store } from '../stores/store';
import type { Archive } from './archive';
import { surveyStores } from './stores';

/** Brings `CHECK/` up to date in every online store. A file that is already right is left alone. */
export function refreshCheckBags(archive: Archive, signal?: AbortSignal): Promise<void> {
  const { db, locks } = archive.catalogue;
  return locks.with(
    'store bookkeeping',
    async (whileLocked) => {
      for (const { record, store } of (await surveyStores(archive)).online) {
        const rows = await checkListOf(db, record.id);
        if (rows.length === 0) continue;
        for (const file of checkBagOf(checkListText(rows))) await writeIfChanged(store, file, whileLocked);
      }
    },
    signal,
  );
}

/** It bears no date, so that stores which hold the same packages hold the same bytes. */
function checkBagOf(list: string): TagFile[] {
  const content = Buffer.from(list);
  const digest = (algorithm: string): string => createHash(algorithm).update(content).digest('hex');
  const payload = { path: CHECK_LIST_PATH, size: content.length, md5: digest('md5'), sha256: digest('sha256') };
  const info = [
    ['External-Description', 'The packages of this store, each with the MD5 of its manifest-md5.txt'],
  ] as const;
  return [{ path: CHECK_LIST_PATH, content }, ...tagFiles([payload], info)].map((file) => ({
    ...file,
    path: `${CHECK_BAG}/${file.path}`,
  }));
}

async function writeIfChanged(store: Store, { path, content }: TagFile, signal: AbortSignal): Promise<void> {
  try {
    if (content.equals(await store.readAll(path))) return;
  } catch (thrown) {
    if (!(thrown instanceof BadInput)) throw thrown;
  }
  await store.writeFile(path, content, { signal });
}
