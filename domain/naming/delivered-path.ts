import { isUtf8 } from 'node:buffer';

/**
 * A path as it was delivered, byte for byte, with `/` between names. `%`, control characters and bytes that are not
 * UTF-8 are written `%XX`, as in the control files, so it is safe in the database, in JSON and in XML.
 */
export type DeliveredPath = string & { readonly brand: 'DeliveredPath' };

const NEEDS_ESCAPE = /[%\p{Cc}\uFFFE\uFFFF]/gu;
// eslint-disable-next-line no-control-regex -- the characters that XML 1.0 cannot carry
const NOT_IN_XML = /[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF]/;

export function pathFromText(text: string): DeliveredPath {
  return text.replace(NEEDS_ESCAPE, (character) => escapeBytes(Buffer.from(character))) as DeliveredPath;
}

export function pathFromBytes(name: Uint8Array): DeliveredPath {
  const bytes = Buffer.from(name.buffer, name.byteOffset, name.byteLength);
  if (isUtf8(bytes)) return pathFromText(bytes.toString());

  let path = '';
  for (let at = 0; at < bytes.length;) {
    const width = [1, 2, 3, 4].find((candidate) => isUtf8(bytes.subarray(at, at + candidate)));
    const character = bytes.subarray(at, at + (width ?? 1));
    path += width === undefined ? escapeBytes(character) : pathFromText(character.toString());
    at += character.length;
  }
  return path as DeliveredPath;
}

export function pathToBytes(path: DeliveredPath): Buffer {
  const parts = path.split(/%([0-9A-F]{2})/);
  return Buffer.concat(parts.map((part, index) => Buffer.from(part, index % 2 === 1 ? 'hex' : 'utf8')));
}

/** The path as a person typed it. One that is not text, or that XML cannot carry, keeps its `%XX` form. */
export function pathToText(path: DeliveredPath): string {
  if (!path.includes('%')) return path;
  const bytes = pathToBytes(path);
  return isUtf8(bytes) && !NOT_IN_XML.test(bytes.toString()) ? bytes.toString() : path;
}

/** Empty parts are left out: the empty path is the folder that the others start from. */
export function joinPath(...parts: readonly DeliveredPath[]): DeliveredPath {
  return parts.filter((part) => part !== '').join('/') as DeliveredPath;
}

export function namesOf(path: DeliveredPath): DeliveredPath[] {
  return path === '' ? [] : (path.split('/') as DeliveredPath[]);
}

export function nameOf(path: DeliveredPath): DeliveredPath {
  return path.slice(path.lastIndexOf('/') + 1) as DeliveredPath;
}

export function folderOf(path: DeliveredPath): DeliveredPath {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0)) as DeliveredPath;
}

function escapeBytes(bytes: Buffer): string {
  return bytes.toString('hex').toUpperCase().replace(/../g, '%$&');
}
