import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isChecksumList } from '../../../domain/checksums/recognise';
import { verifySuppliedChecksums } from '../../../domain/checksums/verify';
import { type DeliveredBytes, HEAD_BYTES } from '../../../domain/delivery/entry';
import { type DeliveredPath, nameOf, pathFromText } from '../../../domain/naming/delivered-path';
import type { Problem } from '../../../domain/problem';

/** Contents by delivered path, so `%` and bytes that are not UTF-8 are written `%XX`. */
export type Tree = Record<string, string | Uint8Array>;

export const hash = (algorithm: string, content: string | Uint8Array) =>
  createHash(algorithm).update(content).digest('hex');
export const md5 = (content: string | Uint8Array) => hash('md5', content);

export function delivered(tree: Tree) {
  const read = (path: string) => Buffer.from(tree[path]);
  const files = Object.keys(tree).map((path) => ({
    kind: 'file' as const,
    path: path as DeliveredPath,
    modified: '2024-03-01T09:30:00Z',
    size: read(path).length,
    md5: md5(read(path)),
    sha256: hash('sha256', read(path)),
  }));
  const bytes = {
    read: jest.fn(async (path) => read(path)),
    digests: jest.fn<ReturnType<DeliveredBytes['digests']>, Parameters<DeliveredBytes['digests']>>(async (wanted) =>
      wanted.map(({ path, algorithms }) =>
        Object.fromEntries(algorithms.map((name) => [name, hash(name, read(path))])),
      ),
    ),
  };
  const lists = files
    .map(({ path }) => path)
    .filter((path) => isChecksumList(nameOf(path), read(path).subarray(0, HEAD_BYTES)));
  return { workName: pathFromText('obra'), files, lists, bytes };
}

export const verify = (tree: Tree) => verifySuppliedChecksums(delivered(tree));

export function treeAt(folder: string): Tree {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [pathFromText(relative(folder, path)), readFileSync(path)]));
}

export const summary = ({ problems }: { problems: Problem[] }) =>
  problems.map(({ severity, code, path }) => [severity, code, path].join(' ').trim()).sort();
