import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { addStore } from '../../../apps/services/stores';
import type { Archive } from '../../../infra/archive/archive';
import { PackageCopies } from '../../../infra/archive/package-copies';
import { type AttachedStore, placeOf, surveyStores } from '../../../infra/archive/stores';
import { createRun, setRunStatus } from '../../../infra/catalogue/runs';
import { advanceCopy, undoAdvance } from '../../../infra/copies/advance-copy';
import { bringUpToDate } from '../../../infra/copies/bring-up-to-date';
import { fromStagedFiles } from '../../../infra/copies/supply';
import { contextOf } from '../../support/in-process';
import { bagitComplaints } from '../../support/judges';
import { newArchive } from '../../support/legajo';
import { freshBucket } from '../../support/s3-server';
import { CUT, newHistory, watched } from './histories';

type History = Awaited<ReturnType<typeof newHistory>>;

let archive: Archive;
let stores: Record<'folder' | 'other' | 'S3', AttachedStore>;

beforeAll(async () => {
  const context = await contextOf(await newArchive());
  archive = context.archive;
  await addStore(context, { name: 'cloud', url: (await freshBucket()).url });
  const [folder, other, S3] = (await surveyStores(archive)).online;
  stores = { folder, other, S3 };
});

const advance = (history: History, target: AttachedStore, to: number, supplies = [history.stagedAfter(1)]) =>
  advanceCopy(archive, target, { record: history.record, files: history.filesUpTo(to), to, supplies });

/** With nothing but what the catalogue knew before the change. */
const undo = ({ record, filesUpTo }: History, target: AttachedStore) =>
  undoAdvance(archive, target, { record, files: filesUpTo(1), supplies: [] });

async function heldAtFirstVersion(target: AttachedStore, registered = 1) {
  const history = await newHistory(archive, { registered });
  await history.placeIn(target, 1);
  return history;
}

async function expectAt(history: History, target: AttachedStore, version: number) {
  expect(await history.heldBy(target)).toEqual(history.expectedAt(version));
  expect(await history.copyIn(target)).toMatchObject({ version, changingTo: null, damaged: false });
}

const spoil = ({ store }: AttachedStore, path: string) => store.writeFile(path, Buffer.from('spoilt'));

describe.each(['folder', 'S3'] as const)('in a %s store', (kind) => {
  let steps: string[];
  const stepsToCommit = () => steps.findIndex((step) => /^write fonds.*tagmanifest-sha256/.test(step)) + 1;

  beforeAll(async () => {
    const target = watched(stores[kind]);
    await advance(await heldAtFirstVersion(stores[kind]), target, 2);
    steps = target.changes;
  });

  it('keeps the replaced files, writes the new ones, commits, and only then deletes', () => {
    const phases = steps.map((step) => /^(write ADMIN|write fonds|remove)/.exec(step)?.[0]);
    expect(phases.filter((phase, at) => phase !== phases[at - 1])).toEqual(['write ADMIN', 'write fonds', 'remove']);
    expect(stepsToCommit()).toBe(phases.indexOf('remove'));
    expect(steps.filter((step) => /kept\.txt|bagit\.txt/.test(step))).toEqual([]);
  });

  it('can be cut after any step, and finished without writing anything twice', async () => {
    for (let lifetime = 1; lifetime <= steps.length; lifetime++) {
      const history = await heldAtFirstVersion(stores[kind]);
      const [first, second] = [watched(stores[kind], lifetime), watched(stores[kind])];
      await expect(advance(history, first, 2)).rejects.toBe(CUT);
      expect(await history.copyIn(first)).toMatchObject({ version: 1, changingTo: 2 });
      const files = history.filesUpTo(2).filter(({ since }) => since === 1);
      const copies = await PackageCopies.of(archive, history.record, { online: [stores[kind]], offline: [] });
      for (const file of files) expect((await copies.read(file)).toString()).toBe(history.bags[0][file.path]);

      const isCommitted = lifetime >= stepsToCommit();
      if (isCommitted) await expect(undo(history, second)).rejects.toMatchObject({ code: 'already-committed' });
      await advance(history, second, 2, isCommitted ? [] : undefined);
      await expectAt(history, second, 2);
      const written = second.changes.filter((step) => /^write (?!.*cambio_en_curso)/.test(step));
      expect(written.filter((step) => first.changes.includes(step))).toEqual([]);
    }
  });

  it('can be undone after any step before the commit', async () => {
    const history = await heldAtFirstVersion(stores[kind]);
    for (let lifetime = 1; lifetime < stepsToCommit(); lifetime++) {
      await expect(advance(history, watched(stores[kind], lifetime), 2)).rejects.toBe(CUT);
      await undo(history, stores[kind]);
      await expectAt(history, stores[kind], 1);
    }
  });

  it('finishes an undoing that is cut after every one of its steps', async () => {
    const history = await heldAtFirstVersion(stores[kind]);
    await expect(advance(history, watched(stores[kind], stepsToCommit() - 1), 2)).rejects.toBe(CUT);
    let cuts = 0;
    // A write is not repeated, so each try needs one step to get further. Deletions are, so then it needs one more.
    for (let lifetime = 1; (await history.copyIn(stores[kind])).changingTo !== null; cuts++) {
      const target = watched(stores[kind], lifetime);
      await undo(history, target).catch((thrown) => expect(thrown).toBe(CUT));
      if (target.changes[0].startsWith('remove')) lifetime++;
    }
    expect(cuts).toBeGreaterThan(10);
    await expectAt(history, stores[kind], 1);
  });

  it('skips a version, and takes a replaced file that is damaged here from another store', async () => {
    const history = await heldAtFirstVersion(stores[kind], 3);
    await history.placeIn(stores.other, 3);
    await spoil(stores[kind], `${history.record.path}/data/mets.xml`);
    const flaws = await catchUp(history, stores[kind]);
    await expectAt(history, stores[kind], 3);
    expect(flaws).toEqual([]);
    expect(await logOf(history)).toEqual([expect.stringMatching(/from version 1 to 3$/)]);
  });

  it('gives a store with no copy the earlier versions too', async () => {
    const history = await newHistory(archive);
    await history.placeIn(stores.other, 3);
    await catchUp(history, stores[kind]);
    await catchUp(history, stores[kind]);
    await expectAt(history, stores[kind], 3);
    expect(await logOf(history)).toEqual([expect.stringMatching(/^Version 3 copied/)]);
  });

  it('adopts a copy that lies there whole, with no other store and no write', async () => {
    const history = await newHistory(archive);
    await history.placeIn(stores[kind], 3, { known: false });
    const target = watched(stores[kind]);
    await catchUp(history, target);
    await expectAt(history, target, 3);
    expect(target.changes).toEqual([]);
    expect(await logOf(history)).toEqual([expect.stringMatching(/^Version 3 found whole/)]);
  });
});

async function catchUp({ record }: History, target: AttachedStore) {
  const flaws: string[] = [];
  await bringUpToDate(archive, target, {
    packageId: record.id,
    circumstances: { key: 'test' },
    onFlaw: ({ store, file, kind }) => flaws.push(`${store} ${file.path} ${kind}`),
  });
  return flaws;
}

async function logOf({ record }: History) {
  const events = await archive.catalogue.db.event.findMany({ where: { packageId: record.id, type: 'replication' } });
  return events.map(({ detail }) => detail);
}

it('leaves a bag that bagit.py accepts, and nothing in staging', async () => {
  const history = await heldAtFirstVersion(stores.folder);
  await advance(history, stores.folder, 3);
  expect(await bagitComplaints(join(placeOf(archive, stores.folder.record), history.record.path))).toEqual([]);
  expect(existsSync(archive.stagingRoot) ? readdirSync(archive.stagingRoot) : []).toEqual([]);
});

it('does not touch the bag when a file to be replaced is sound nowhere', async () => {
  const history = await heldAtFirstVersion(stores.folder);
  await spoil(stores.folder, `${history.record.path}/data/mets.xml`);
  const target = watched(stores.folder);
  await expect(advance(history, target, 2)).rejects.toMatchObject({ code: 'no-good-copy' });
  expect(target.changes).toEqual([`write ${history.shelf}/cambio_en_curso.txt`]);
  await undo(history, stores.folder);
  expect(await history.copyIn(target)).toMatchObject({ version: 1, changingTo: null });
});

it('stores no staged file that has changed, and deletes no file that somebody else put there', async () => {
  const history = await heldAtFirstVersion(stores.folder);
  const stray = `${history.record.path}/data/stray.txt`;
  await spoil(stores.folder, stray);
  await expect(advance(history, stores.folder, 2, [fromStagedFiles(() => __filename)])).rejects.toMatchObject({
    code: 'source-changed',
  });
  await undo(history, stores.folder);
  expect(await history.heldBy(stores.folder)).toEqual({ ...history.expectedAt(1), [stray]: 'spoilt' });
});

describe('bringing up to date', () => {
  it.each([10, 15, 18])('goes on to version 3 from a change to 2 that was cut after %i steps', async (lifetime) => {
    const history = await heldAtFirstVersion(stores.folder, 3);
    await history.placeIn(stores.other, 3);
    await expect(advance(history, watched(stores.folder, lifetime), 2)).rejects.toBe(CUT);
    await catchUp(history, stores.folder);
    await expectAt(history, stores.folder, 3);
  });

  it('leaves an unregistered change to its run, and undoes it once there is none', async () => {
    const history = await heldAtFirstVersion(stores.folder);
    await expect(advance(history, watched(stores.folder, 12), 2)).rejects.toBe(CUT);
    await createRun(archive.catalogue.db, {
      id: history.record.id,
      kind: 'replication',
      request: {},
      startedBy: 'operator',
    });
    const { id } = history.record;
    await archive.catalogue.db.revision.create({
      data: { id, runId: id, packageId: id, change: {}, person: 'operator' },
    });
    await catchUp(history, stores.folder);
    expect(await history.copyIn(stores.folder)).toMatchObject({ version: 1, changingTo: 2 });
    await setRunStatus(archive.catalogue.db, history.record.id, 'failed');
    await catchUp(history, stores.folder);
    await expectAt(history, stores.folder, 1);
  });

  it('leaves the older version whole when a new file is sound nowhere', async () => {
    const history = await heldAtFirstVersion(stores.folder, 3);
    await history.placeIn(stores.other, 3);
    await spoil(stores.other, `${history.record.path}/data/mets.xml`);
    await expect(catchUp(history, stores.folder)).rejects.toMatchObject({ code: 'no-good-copy' });
    await expectAt(history, stores.folder, 1);
  });

  it('adopts an older version, and writes only what has changed since', async () => {
    const history = await newHistory(archive);
    await history.placeIn(stores.other, 3);
    await history.placeIn(stores.folder, 2, { known: false });
    const target = watched(stores.folder);
    await catchUp(history, target);
    await expectAt(history, target, 3);
    expect(target.changes.filter((step) => /kept\.txt|old\.bmp|\/v1\/|^put/.test(step))).toEqual([]);
  });

  it.each(['data/masteres/kept.txt', 'tagmanifest-sha256.txt'])(
    'counts no copy found with %s damaged',
    async (path) => {
      const history = await newHistory(archive);
      await history.placeIn(stores.folder, 3, { known: false });
      await spoil(stores.folder, `${history.record.path}/${path}`);
      expect(await catchUp(history, stores.folder)).toEqual([`primary ${path} changed`]);
      expect(await history.copyIn(stores.folder)).toMatchObject({ version: 3, damaged: true });
      expect(await logOf(history)).toEqual([]);
    },
  );

  it('never overwrites a version that the catalogue does not know', async () => {
    const history = await heldAtFirstVersion(stores.other);
    await history.placeIn(stores.folder, 2, { known: false });
    await expect(catchUp(history, stores.folder)).rejects.toMatchObject({ code: 'package-exists' });
    expect(await history.heldBy(stores.folder)).toEqual(history.expectedAt(2));
    expect(await history.copyIn(stores.folder)).toBeUndefined();
  });
});
