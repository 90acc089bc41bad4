import { depositorCode } from '../../domain/package/identifiers';
import { FailedFolder } from '../../infra/staging/failed-folder';
import type { Work } from './work';

export function failedFolderOf(work: Work): FailedFolder {
  // Every delivery of one title has the same package, and so has every control folder of one collection.
  const isShared = work.parentKind !== undefined || work.delivery.isControl;
  const name = isShared ? `${work.package.name}-${work.delivery.id.slice(0, 8)}` : work.package.name;
  return new FailedFolder(work.workshop.archive.home, depositorCode(work.request.depositor), name);
}
