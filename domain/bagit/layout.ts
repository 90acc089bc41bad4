import { type DeliveredPath, pathFromText } from '../naming/delivered-path';
import { manifestNamed } from './manifest';

export const DECLARATION = pathFromText('bagit.txt');
export const BAG_INFO = pathFromText('bag-info.txt');
/** What `bag-info.txt` was called up to version 0.95. */
export const PACKAGE_INFO = pathFromText('package-info.txt');
export const FETCH = pathFromText('fetch.txt');
export const PAYLOAD_FOLDER = pathFromText('data');

export function isPayload(path: string): boolean {
  return path.startsWith(`${PAYLOAD_FOLDER}/`);
}

/** A bag that has lost its `bagit.txt` is still a bag, and an incomplete one: it must not pass as a plain folder. */
export function isBag(paths: readonly DeliveredPath[]): boolean {
  if (paths.includes(DECLARATION)) return true;
  const kinds = new Set(paths.map((path) => manifestNamed(path)?.kind));
  const hasOtherTagFile = kinds.has('tag') || paths.includes(BAG_INFO) || paths.includes(PACKAGE_INFO);
  return kinds.has('payload') && hasOtherTagFile && paths.some(isPayload);
}
