import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { tagFiles } from '../../../domain/bagit/write';
import { folderKind } from '../../../infra/stores/folder-storage';
import { MarkedStore } from '../../../infra/stores/marked-store';
import { openStore } from '../../../infra/stores/open-store';
import { s3Kind } from '../../../infra/stores/s3-storage';
import type { Storage } from '../../../infra/stores/storage';
import { scratchFolder, writeTree } from '../../support/folders';
import { freshBucket } from '../../support/s3-server';

export type Tree = Record<string, string | Buffer>;

/** Where a store is kept, reached without any code of ours. */
export interface Place {
  url: string;
  env: Record<string, string>;
  storage(): Storage;
  paths(): Promise<string[]>;
  read(path: string): Promise<Buffer>;
  write(path: string, content: string | Buffer): Promise<unknown>;
  remove(path: string): Promise<unknown>;
  /** Leaves the place empty, as a mount point is, and gives the way to undo that. */
  unplug(): Promise<() => Promise<unknown>>;
}

export async function folderPlace(name = 'store'): Promise<Place> {
  const url = join(scratchFolder(), name);
  return {
    url,
    env: {},
    storage: () => folderKind.open(url, 'main', {}),
    paths: async () =>
      (existsSync(url) ? readdirSync(url, { recursive: true, withFileTypes: true }) : [])
        .filter((entry) => !entry.isDirectory())
        .map((entry) => relative(url, join(entry.parentPath, entry.name)))
        .sort(),
    read: async (path) => readFileSync(join(url, path)),
    write: async (path, content) => writeTree(url, { [path]: content }),
    remove: async (path) => rmSync(join(url, path)),
    async unplug() {
      renameSync(url, `${url}.disc`);
      mkdirSync(url);
      return async () => renameSync(`${url}.disc`, url);
    },
  };
}

let sharedBucket: ReturnType<typeof freshBucket> | undefined;

/** A prefix of its own in the test file's bucket: a bucket costs the server far more. */
export async function s3Place(inBucket = (sharedBucket ??= freshBucket())) {
  const { bucket, endpoint, env, client } = await inBucket;
  const prefix = `${randomUUID()}/`;
  const url = `s3://${bucket}/${prefix}?endpoint=${endpoint}`;
  const place: Place = {
    url,
    env,
    storage: () => s3Kind.open(url, 'main', env),
    paths: async () =>
      (await client.listObjectsV2(bucket, prefix, true).toArray()).map(({ name }) => name.slice(prefix.length)).sort(),
    read: async (path) => buffer(await client.getObject(bucket, prefix + path)),
    write: (path, content) => client.putObject(bucket, prefix + path, content),
    remove: (path) => client.removeObject(bucket, prefix + path),
    async unplug() {
      const held = Object.entries(await contentsOf(place));
      for (const [path] of held) await place.remove(path);
      return () => Promise.all(held.map(([path, content]) => place.write(path, Buffer.from(content, 'latin1'))));
    },
  };
  return { ...place, bucket, prefix, endpoint, client };
}

/** Every file below a folder, with a character for each byte. */
export async function contentsOf(place: Place, folder = '') {
  const paths = (await place.paths()).filter((path) => folder === '' || path.startsWith(`${folder}/`));
  const contents = await Promise.all(paths.map((path) => place.read(path)));
  const start = folder === '' ? 0 : folder.length + 1;
  return Object.fromEntries(paths.map((path, at) => [path.slice(start), contents[at].toString('latin1')]));
}

export async function storeAt(place: Place) {
  const marker = { storeId: randomUUID(), archiveId: randomUUID() };
  const definition = { name: 'main', url: place.url, id: marker.storeId };
  const store = openStore(definition, place.env);
  await store.initialise(marker);
  /** The same store, with some of what its kind does replaced. */
  const altered = (change: (real: Storage) => Partial<Storage>) =>
    new MarkedStore(definition, Object.assign(place.storage(), change(place.storage())));
  return { store, marker, definition, altered };
}

export function fixity(content: string | Buffer) {
  const digest = (algorithm: string) => createHash(algorithm).update(content).digest('hex');
  return { size: Buffer.byteLength(content), md5: digest('md5'), sha256: digest('sha256') };
}

export function staged(tree: Tree) {
  const folder = writeTree(scratchFolder(), tree);
  return Object.entries(tree).map(([path, content]) => ({ path, localPath: join(folder, path), ...fixity(content) }));
}

/** A staged bag around a payload, and what `contentsOf` must find once it is stored. */
export function stagedBag(payload: Tree = { 'data/mets.xml': '<mets/>', 'data/objetos/a.tif': 'aaa', 'data/b': '' }) {
  const described = Object.entries(payload).map(([path, content]) => ({ path, ...fixity(content) }));
  const tree = { ...payload, ...Object.fromEntries(tagFiles(described, []).map((tag) => [tag.path, tag.content])) };
  const contents = Object.entries(tree).map(([path, content]) => [path, Buffer.from(content).toString('latin1')]);
  return { files: staged(tree), contents: Object.fromEntries(contents) };
}
