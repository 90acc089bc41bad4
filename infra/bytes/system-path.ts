import { dirname } from 'node:path';
import { type DeliveredPath, pathToBytes } from '../../domain/naming/delivered-path';

/** A path as `node:fs` takes it: bytes, where it may not be text. */
export type SystemPath = string | Buffer;

export function systemPath(root: DeliveredPath, path: string = ''): SystemPath {
  const whole = path === '' ? root : `${root.replace(/\/$/, '')}/${path}`;
  return whole.includes('%') ? pathToBytes(whole as DeliveredPath) : whole;
}

export function folderAbove(path: SystemPath): SystemPath {
  return typeof path === 'string' ? dirname(path) : Buffer.from(dirname(path.toString('latin1')), 'latin1');
}
