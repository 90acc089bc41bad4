import { randomUUID } from 'node:crypto';
import { renameSync } from 'node:fs';
import { acknowledgeAlert, dismissAlert, listAlerts, raiseNote, showAlert } from '../../../apps/services/alerts';
import { statusOf } from '../../../apps/services/status';
import { converted } from '../../../domain/ingest/events/examination';
import { reviewAlerts, reviewEveryCause, SMALL_ARCHIVE } from '../../../infra/alerts/review';
import { recordEvents } from '../../../infra/archive/events';
import { openAlerts, raiseAlert } from '../../../infra/catalogue/alerts';
import { addCopies } from '../../../infra/catalogue/copies';
import { findEvents } from '../../../infra/catalogue/events';
import { addFiles } from '../../../infra/catalogue/files';
import { addPackage } from '../../../infra/catalogue/packages';
import { listStores } from '../../../infra/catalogue/stores';
import { contextOf } from '../../support/in-process';
import { newArchive } from '../../support/legajo';

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);
const file = (path: string, more = {}) => ({ path, size: 10, md5: '', sha256: '', ...more });

let home, context, db, stores;

beforeAll(async () => {
  home = await newArchive({ settings: { alerts: { offlineDays: 10 } } });
  context = await contextOf(home);
  db = context.archive.catalogue.db;
  stores = await listStores(db);
});

/** A package as the catalogue knows it, with a copy in both stores. A review reads no package. */
async function catalogued(files = [], createdAt = new Date('2026-03-31T23:30:00Z')) {
  const id = randomUUID();
  const names = { id, path: id, title: id, deliveredName: id, fingerprint: id, manifestMd5: '', plan: 'media-art' };
  const rest = { profile: 'media-art', depositorId: 1, deposit: null, version: 1, fileCount: 2, bytes: 100, createdAt };
  await addPackage(db, { ...names, ...rest }, {}, files);
  await addCopies(
    db,
    stores.map((store) => ({ packageId: id, storeId: store.id, version: 1, verifiedAt: new Date() })),
  );
  return id;
}

async function found(cause: string) {
  await reviewAlerts(context.archive);
  return openAlerts(db, [cause]);
}

describe('a review', () => {
  it('raises an alert once, keeps it up to date, and closes it when its cause is gone', async () => {
    expect(await found('too-few-copies')).toEqual([]);
    await catalogued();
    await Promise.all([1, 2, 3].map(() => reviewAlerts(context.archive)));
    const [{ id }] = await found('too-few-copies');
    await acknowledgeAlert(context, id.slice(0, 8).toUpperCase());
    await catalogued([], new Date('2026-04-01T00:30:00Z'));
    expect(await found('too-few-copies')).toMatchObject([
      { id, affects: '2 of 2 packages', acknowledgedBy: 'operator' },
    ]);
    await expect(dismissAlert(context, id, 'Enough')).rejects.toMatchObject({ code: 'alert-closes-itself' });

    await db.store.update({ where: { name: 'replica' }, data: { site: 'León' } });
    expect(await found('too-few-copies')).toEqual([]);
    expect(await listAlerts(context, { closed: 5 })).toContainEqual(
      expect.objectContaining({ id, closedAt: expect.anything() }),
    );
  });

  it.each([
    ['damaged', { damaged: true }, { damaged: false }],
    ['behind', { version: 0 }, { version: 1 }],
    ['between two versions', { changingTo: 2 }, { changingTo: null }],
  ])('does not count a copy that is %s', async (_, spoilt, mended) => {
    const where = { storeId: stores[0].id, packageId: (await db.package.findFirst()).id };
    await db.copy.updateMany({ where, data: spoilt });
    expect(await found('too-few-copies')).toMatchObject([{ affects: '1 of 2 packages', acknowledgedBy: undefined }]);
    await db.copy.updateMany({ where, data: mended });
    expect(await found('too-few-copies')).toEqual([]);
  });

  it('finds checks that are overdue, store by store', async () => {
    const verified = (verifiedAt: Date) =>
      db.copy.updateMany({ where: { storeId: stores[1].id }, data: { verifiedAt } });
    await verified(daysAgo(91));
    expect(await found('check-overdue')).toMatchObject([{ affects: '2 copies in store replica' }]);
    await verified(daysAgo(89));
    expect(await found('check-overdue')).toEqual([]);
  });

  it('minds a store only once it has been offline for long, and remembers how full it was', async () => {
    const where = { storeId: stores[1].id };
    renameSync(home.inStore('replica'), `${home.inStore('replica')}.unplugged`);
    expect(await found('store-offline')).toEqual([]);
    await db.storeSighting.update({ where, data: { offlineSince: daysAgo(11), freeBytes: 90, totalBytes: 1000 } });
    expect(await found('store-offline')).toMatchObject([{ summary: expect.stringMatching(/replica.*no marker/) }]);
    expect((await found('store-nearly-full')).map(({ summary }) => summary)).toContain(
      'The disc of store replica is 91% full, with 90 B left.',
    );
    await db.storeSighting.update({ where, data: { freeBytes: 110 } });
    expect((await found('store-nearly-full')).filter(({ summary }) => summary.includes('replica'))).toEqual([]);

    renameSync(`${home.inStore('replica')}.unplugged`, home.inStore('replica'));
    expect(await found('store-offline')).toEqual([]);
    expect(await db.storeSighting.findUnique({ where })).toMatchObject({ offlineSince: null });
  });

  it('groups the masters that no converter took, until they are converted', async () => {
    const masters = ['a', 'b'].map((name) =>
      file(name, { objectId: randomUUID(), use: 'master text', puid: 'fmt/17' }),
    );
    const packageId = await catalogued(masters);
    const skipped = { outcome: 'not performed', reason: 'Ghostscript is not installed' } as const;
    await recordEvents(
      db,
      { key: packageId, packageId },
      masters.map(({ objectId }) => converted(objectId, 'pdfa', skipped)),
    );
    expect(await found('not-converted')).toMatchObject([
      { summary: expect.stringContaining('to PDF/A that'), affects: '2 masters in 1 package (fmt/17)' },
    ]);
    expect(await found('format-at-risk')).toMatchObject([{ advice: expect.stringContaining('legajo migration show') }]);

    await db.file.updateMany({ where: { packageId }, data: { use: 'original' } });
    expect([...(await found('not-converted')), ...(await found('format-at-risk'))]).toEqual([]);
  });

  it('leaves alone the alerts that other work raises', async () => {
    await raiseAlert(db, { key: 'x', cause: 'damage', severity: 'critical', summary: 'x', affects: 'x', advice: 'x' });
    const [{ id }] = await found('damage');
    expect(await statusOf(context)).toMatchObject({ allIsWell: false });
    await dismissAlert(context, id, 'Put back from tape');
    expect(await statusOf(context)).toMatchObject({ allIsWell: true });
  });

  it('leaves the costly causes of a large archive to the watch', async () => {
    const packageId = await catalogued();
    await addFiles(
      db,
      packageId,
      Array.from({ length: SMALL_ARCHIVE }, (_, number) => file(`${number}`)),
    );
    await db.copy.updateMany({ where: { packageId }, data: { verifiedAt: daysAgo(100) } });
    expect(await found('check-overdue')).toEqual([]);
    await reviewEveryCause(context.archive);
    expect(await found('check-overdue')).toHaveLength(2);
  });

  it('reads no package, copy or event of a large archive after an ordinary run', () =>
    context.archive.catalogue.transaction(async (other) => {
      // A review that read one of them would wait for this transaction, which waits for the review.
      await other.$executeRaw`LOCK "Package", "Copy", "Event", "DeliveryStep"`;
      expect(await found('check-overdue')).toHaveLength(2);
    }));
});

describe('the status', () => {
  it('counts growth by the month in UTC, and bytes by format', async () => {
    expect(await statusOf(context)).toMatchObject({
      holdings: { packages: 4, files: 8, bytes: 400 },
      growth: [
        { month: '2026-03', packages: 3, bytes: 300 },
        { month: '2026-04', packages: 1, bytes: 100 },
      ],
      formats: [{ puid: 'fmt/17', files: 2, bytes: 20 }],
      policies: [{ profile: 'media-art', short: 0 }],
      fixity: {
        stores: [
          { name: 'primary', overdue: 1 },
          { name: 'replica', overdue: 1 },
        ],
      },
    });
  });
});

describe('a person’s note', () => {
  it('is logged when it is raised, acknowledged and closed', async () => {
    const { id } = await raiseNote(context, { summary: ' Flash has no player ', severity: 'Warning' });
    await acknowledgeAlert(context, id);
    await acknowledgeAlert({ ...context, person: 'curator' }, id);
    expect(await dismissAlert(context, id, 'Emulated')).toMatchObject({
      severity: 'warning',
      acknowledgedBy: 'operator',
    });

    const { events } = await findEvents(db, { type: 'administration', agent: 'operator' }, 100);
    expect(events.filter(({ detail }) => detail.includes(id))).toMatchObject([
      { detail: `Alert ${id} raised: Flash has no player` },
      { detail: `Alert ${id} acknowledged: Flash has no player` },
      { detail: `Alert ${id} closed: Flash has no player`, note: 'Emulated' },
    ]);
    await expect(acknowledgeAlert(context, id)).rejects.toMatchObject({ code: 'alert-closed' });
  });

  it('stays open if no reason is given for closing it', async () => {
    const { id } = await raiseNote(context, { summary: 'Tapes are scarce' });
    await expect(dismissAlert(context, id, ' ')).rejects.toMatchObject({ code: 'empty-text' });
    expect((await showAlert(context, id)).closedAt).toBeUndefined();
  });

  it.each([
    [{ summary: ' ' }, 'empty-text'],
    [{ summary: 'x'.repeat(2001) }, 'long-text'],
    [{ summary: 'x', severity: 'grave' }, 'bad-severity'],
  ])('is refused (%#)', (note, code) => expect(raiseNote(context, note)).rejects.toMatchObject({ code }));

  it.each(['', '%', 'no such'])('is not found by %j', (reference) =>
    expect(showAlert(context, reference)).rejects.toMatchObject({ code: 'unknown-alert' }),
  );
});
