import { depositorCode } from '../../domain/package/identifiers';
import { FailedFolder } from '../../infra/staging/failed-folder';
import type { Work } from './work';

export function failedFolderOf(work: Work): FailedFolder {
  return new FailedFolder(work.workshop.archive.home, depositorCode(work.request.depositor), work.package.name);
}
