import { lstat, realpath } from 'node:fs/promises';
import { posix } from 'node:path';
import { type DeliveredPath, pathFromBytes, pathFromText, pathToText } from '../../domain/naming/delivered-path';
import { systemPath } from '../bytes/system-path';
import { isS3Url, parseS3Url } from '../s3/location';

/**
 * The place with its links resolved, if it is one of the roots or lies below one. The answer for a place outside them
 * is the same whether or not it exists.
 */
export async function confined(place: DeliveredPath, roots: readonly string[]): Promise<DeliveredPath | undefined> {
  if (isS3Url(place)) return roots.some((root) => isS3Url(root) && holdsPrefix(root, place)) ? place : undefined;
  const real = posix.isAbsolute(place) ? await resolved(posix.resolve(place) as DeliveredPath) : undefined;
  if (real === undefined) return undefined;
  for (const root of roots.filter((each) => !isS3Url(each))) {
    const realRoot = await resolved(pathFromText(root));
    if (realRoot !== undefined && isAtOrBelow(real, realRoot)) return real;
  }
  return undefined;
}

/** The endpoint must be the same too, since the archive's keys are used there. */
function holdsPrefix(root: string, place: DeliveredPath): boolean {
  const [allowed, asked] = [parseS3Url(root), parseS3Url(place, (part) => pathToText(part as DeliveredPath))];
  const isSameBucket = (['endpoint', 'region', 'bucket'] as const).every((part) => allowed[part] === asked[part]);
  return isSameBucket && isAtOrBelow(`/${asked.prefix}`, `/${allowed.prefix}`);
}

function isAtOrBelow(path: string, folder: string): boolean {
  return `${path}/`.startsWith(`${folder.replace(/\/$/, '')}/`);
}

/** Its last names need not exist yet. A link that leads nowhere has no answer: writing through it could end anywhere. */
async function resolved(path: DeliveredPath): Promise<DeliveredPath | undefined> {
  const real = await realpath(systemPath(path), 'buffer').catch(() => undefined);
  if (real) return pathFromBytes(real);
  if (path === '/' || (await lstat(systemPath(path)).catch(() => undefined))) return undefined;
  const folder = await resolved(posix.dirname(path) as DeliveredPath);
  return folder && (posix.join(folder, posix.basename(path)) as DeliveredPath);
}
