import { DECLARATION } from '../../domain/bagit/layout';
import { surveyStores } from '../../infra/archive/stores';
import type { Work } from './work';

/** The package was never registered, so what reached a store before the run stopped is no part of the archive. */
export async function withdrawCopies(work: Work): Promise<void> {
  const { path } = work.package;
  for (const { store } of (await surveyStores(work.workshop.archive, work.signal)).online) {
    await store.remove([`${path}/${DECLARATION}`]);
    await store.abandonPackage(path);
  }
}
