import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { tagFiles } from '../../../domain/bagit/write';
import type { Archive } from '../../../infra/archive/archive';
import type { AttachedStore } from '../../../infra/archive/stores';
import { addCopies, copyIn } from '../../../infra/catalogue/copies';
import { addFiles, type VersionedFile } from '../../../infra/catalogue/files';
import { fromStagedFiles } from '../../../infra/copies/supply';
import { scratchFolder, writeTree } from '../../support/folders';

type Texts = Record<string, string>;

/** It is stored once. `old.bmp` moves too, and is also shelved, as an earlier release left such files. */
const MOVE = { from: 'data/masteres/old.gif', to: 'data/originales/old.gif' };

/** Version 2 converts masters and moves them. Version 3 drops a file that version 2 added, and adds another. */
const PAYLOADS: Texts[] = [
  {
    'data/mets.xml': 'first',
    'data/masteres/kept.txt': 'never changes',
    'data/masteres/old.bmp': 'bitmap',
    [MOVE.from]: 'graphic',
  },
  {
    'data/mets.xml': 'second',
    'data/masteres/kept.txt': 'never changes',
    'data/originales/old.bmp': 'bitmap',
    [MOVE.to]: 'graphic',
    'data/masteres/new.tif': 'converted',
  },
  {
    'data/mets.xml': 'third',
    'data/masteres/kept.txt': 'never changes',
    'data/originales/old.bmp': 'bitmap',
    [MOVE.to]: 'graphic',
    'data/masteres/new.jp2': 'converted again',
  },
];

function fileOf(path: string, text: string) {
  const digest = (algorithm: string) => createHash(algorithm).update(text).digest('hex');
  return { path, size: Buffer.byteLength(text), md5: digest('md5'), sha256: digest('sha256') };
}

function bagOf(payload: Texts): Texts {
  const tags = tagFiles(
    Object.entries(payload).map(([path, text]) => fileOf(path, text)),
    [],
  );
  return { ...payload, ...Object.fromEntries(tags.map(({ path, content }) => [path, content.toString()])) };
}

const under = (folder: string, files: [string, string][]) => files.map(([path, text]) => [`${folder}/${path}`, text]);

/** A package of three small versions, with its own account of what a store should hold at each. */
export async function newHistory(archive: Archive, { registered = 3 } = {}) {
  const { db } = archive.catalogue;
  const id = randomUUID();
  const record = { id, path: `fonds/collection/work-${id}` };
  const shelf = `ADMIN/versiones/${id}`;
  const bags = PAYLOADS.map(bagOf);

  const filesUpTo = (last: number): VersionedFile[] =>
    bags.slice(0, last).flatMap((bag, at) =>
      Object.entries(bag)
        .filter(([path, text]) => bags[at - 1]?.[path] !== text)
        .map(([path, text]) => {
          const until = bags.slice(0, last).findIndex((later, index) => index > at && later[path] !== text);
          const movedTo = path === MOVE.from ? MOVE.to : undefined;
          return { ...fileOf(path, text), since: at + 1, ...(until === -1 ? {} : { until, movedTo }) };
        }),
    );

  const expectedAt = (version: number): Texts =>
    Object.fromEntries([
      ...under(record.path, Object.entries(bags[version - 1])),
      ...bags.slice(0, version - 1).flatMap((bag, at) =>
        under(
          `${shelf}/v${at + 1}`,
          Object.entries(bag).filter(([path, text]) => bags[at + 1][path] !== text && path !== MOVE.from),
        ),
      ),
    ]);

  const names = {
    title: 'Work',
    deliveredName: 'work',
    profile: 'library',
    plan: '',
    fingerprint: id,
    manifestMd5: '',
  };
  const counts = { depositorId: 1, version: registered, fileCount: 4, bytes: 40 };
  await db.package.create({ data: { ...record, ...names, ...counts, metadata: {}, createdAt: new Date() } });
  await addFiles(db, id, filesUpTo(registered));
  const staged = scratchFolder();
  bags.forEach((bag, at) => writeTree(join(staged, `${at + 1}`), bag));

  return {
    record,
    shelf,
    bags,
    filesUpTo,
    expectedAt,
    /** Has the files that came after this version. */
    stagedAfter: (version: number) =>
      fromStagedFiles(({ path, since }) => (since > version ? join(staged, `${since}`, path) : undefined)),
    copyIn: (target: AttachedStore) => copyIn(db, { packageId: id, storeId: target.record.id }),

    async placeIn({ store, record: { id: storeId } }: AttachedStore, version: number, { known = true } = {}) {
      await Promise.all(
        Object.entries(expectedAt(version)).map(([path, text]) => store.writeFile(path, Buffer.from(text))),
      );
      if (known) await addCopies(db, [{ packageId: id, storeId, version, verifiedAt: new Date() }]);
    },

    async heldBy({ store }: AttachedStore) {
      const paths: string[] = [];
      for (const folder of [record.path, shelf]) for await (const { path } of store.list(folder)) paths.push(path);
      const read = async (path: string) => [path, (await store.readAll(path)).toString()];
      return Object.fromEntries(await Promise.all(paths.map(read))) as Texts;
    },
  };
}

export const CUT = new Error('The process died here.');

/** The same store, which notes its changes, and after so many of them does nothing more, like a killed process. */
export function watched({ record, store }: AttachedStore, lifetime = Infinity) {
  const changes: string[] = [];
  const change = async (name: string, make: () => Promise<void>) => {
    if (changes.length >= lifetime) throw CUT;
    const isLast = changes.push(name) === lifetime;
    await make();
    if (isLast) throw CUT;
  };
  const spy = Object.assign(Object.create(store), {
    writeFile: (path, ...rest) => change(`write ${path}`, () => store.writeFile(path, ...rest)),
    putPackage: (path, ...rest) => change(`put ${path}`, () => store.putPackage(path, ...rest)),
    async remove(paths) {
      for (const path of paths) await change(`remove ${path}`, () => store.remove([path]));
    },
  });
  return { record, store: spy, changes };
}
