import { isAbsolute, resolve } from 'node:path';
import { UsageError } from '../../domain/failures';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import type { Environment } from '../s3/keys';
import { isS3Url } from '../s3/location';
import { FolderSource } from './folder-source';
import { foldersMergedIn, MergedSource } from './merged-source';
import { S3Source } from './s3-source';
import type { DeliverySource } from './source';

/** Touches nothing until the source is used. */
export function openSource(location: DeliveredPath, env: Environment): DeliverySource {
  const folders = foldersMergedIn(location);
  if (folders.length > 1) return new MergedSource(folders, (folder) => openSource(folder, env));
  if (isS3Url(location)) return new S3Source(location, env);
  if (isAbsolute(location)) return new FolderSource(resolve(location) as DeliveredPath);
  throw new UsageError('bad-location', "A delivery's place is the absolute path of a folder, or an s3:// URL.");
}
