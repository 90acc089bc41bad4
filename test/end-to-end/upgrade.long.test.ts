import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { ownQueueOf } from '../../apps/worker/queues';
import { shippedFile } from '../../infra/installation';
import { validateFolder } from '../../infra/packages/validate';
import { clientOf } from '../support/api';
import { dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { bagitComplaints, treeOf } from '../support/judges';
import { newArchive } from '../support/legajo';

// Each was made by scripts/record-release.mjs, with the release that it is named after.
const RELEASES = shippedFile('test/releases');

/** The home and the database as the release left them, with what it knew of them. */
async function unpack(recording: string) {
  const archive = await newArchive();
  const folder = dirname(archive.home);
  const input = brotliDecompressSync(readFileSync(join(RELEASES, recording)));
  execFileSync('tar', ['-x', '-f', '-'], { cwd: folder, input });
  const read = (name: string) => readFileSync(join(folder, name), 'utf8').replaceAll('@FOLDER@', folder);
  const facts = JSON.parse(read('facts.json'));
  const worker = ownQueueOf({ id: facts.id, stagingRoot: join(archive.home, 'staging') } as never);
  const dump = read('database.sql').replaceAll('@WORKER@', worker);
  await archive.sql(dump);
  return { archive, facts, dump, deliveries: join(folder, 'deliveries') };
}

describe.each(readdirSync(RELEASES))('the archive in %s', (recording) => {
  let archive, facts, dump, deliveries, server;
  const answerTo = (question: string) => facts.answers.find(({ args }) => args.join(' ') === question).answer;
  const WAITING = ['Marea', 'Roto'];

  async function expectRestored(from, names: string[]) {
    const to = scratchFolder();
    for (const name of names) {
      await from.succeed('restore', facts.works[name], '--to', to);
      expect(treeOf(join(to, basename(name)))).toEqual(treeOf(join(deliveries, name)));
    }
  }

  async function expectSound() {
    const { packages } = await archive.succeed('packages', 'list');
    for (const { path } of packages) {
      const options = { schemas: archive.env.LEGAJO_SCHEMAS || undefined };
      const { isPackage, problems } = await validateFolder(archive.inStore('primary', path), options);
      const errors = problems.filter(({ severity }) => severity === 'error');
      expect({ path, isPackage, errors }).toEqual({ path, isPackage: true, errors: [] });
    }
    expect(await archive.json('fixity', 'run')).toMatchObject({
      code: 0,
      checked: { packages: packages.length, copies: 2 * packages.length },
      findings: [],
    });
    expect(await archive.json('audit', 'verify')).toMatchObject({ code: 0, intact: true, problems: [] });
  }

  beforeAll(async () => void ({ archive, facts, dump, deliveries } = await unpack(recording)));

  it('has a data folder that the embedded PostgreSQL can open', async () => {
    const [{ server_version: version }] = await archive.sql('SHOW server_version');
    expect(version.split('.')[0]).toBe(facts.postgres);
  });

  it('takes every migration, and gives the answers that it gave', async () => {
    for (const { args, answer } of facts.answers) expect(await archive.succeed(...args)).toMatchObject(answer);
    const applied = await archive.sql('SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1');
    const shipped = readdirSync(shippedFile('prisma/migrations')).filter((name) => /^\d/.test(name));
    expect(applied.map(({ name }) => name)).toEqual(shipped);
  });

  it('is rebuilt from one store', async () => {
    const rebuilt = await newArchive();
    expect(await rebuilt.json('rebuild', '--from', archive.inStore('replica'))).toMatchObject({
      code: 0,
      problems: [],
    });
    expect(await rebuilt.succeed('packages', 'list')).toMatchObject(answerTo('packages list'));
    expect((await rebuilt.succeed('search', 'faro')).total).toBe(answerTo('search faro').total);
    const { events } = answerTo('events');
    expect((await rebuilt.succeed('events')).events.slice(0, events.length)).toMatchObject(events);
    await expectRestored(rebuilt, ['El Faro del Valle', 'Planta']);
  });

  it('keeps its tokens and its schedules', async () => {
    server = await archive.standBy('serve', '--port', '0', '--json');
    const api = clientOf(JSON.parse(server.output.stdout).url, { authorization: `Bearer ${facts.token}` });
    expect((await api.get('packages')).packages).toHaveLength(answerTo('packages list').total);
    expect((await archive.run('schedule', 'list')).stdout).toMatch(/60 ?d/);
  });

  it('passes validation, a fixity campaign and an audit', expectSound);

  it('restores every delivery', () =>
    expectRestored(
      archive,
      Object.keys(facts.works).filter((name) => !WAITING.includes(name)),
    ));

  it('knows a delivery that it has stored', async () => {
    const { packages } = await archive.succeed('ingest', join(deliveries, 'Herbario de la sierra'));
    expect(packages).toMatchObject([{ status: 'duplicate' }]);
  });

  it('stores the works that were waiting for a person', async () => {
    await archive.succeed('review', 'accept', facts.works.Marea);
    await archive.succeed('runs', 'retry', facts.works.Roto, '--accept', 'There is no better copy');
    await expectRestored(archive, WAITING);
  });

  it('takes new versions of its packages, and stays sound', async () => {
    const record = join(writeTree(scratchFolder(), { 'record.xml': dublinCore('Revised') }), 'record.xml');
    for (const name of ['Planta', 'Postal']) await archive.succeed('metadata', 'update', facts.works[name], record);
    await expectRestored(archive, ['Planta', 'Postal']);
    const serial = writeTree(join(deliveries, 'El Faro del Valle'), { '1925/03/04/masteres/pagina 1.txt': 'Later\n' });
    await archive.succeed('ingest', serial, '--kind', 'serial', '--depositor', '002');

    const { packages } = await archive.succeed('packages', 'list');
    const revised = ['Planta', 'Postal', basename(serial)].map((name) =>
      packages.find(({ id }) => id === facts.works[name]),
    );
    expect(revised.map(({ version }) => version)).toEqual([3, 2, 2]);
    expect(await bagitComplaints(...revised.slice(0, 2).map(({ path }) => archive.inStore('replica', path)))).toEqual(
      [],
    );
    await expectSound();
  });

  it('catches up with its stores when that database is restored as a backup', async () => {
    await server.stop();
    const restored = await newArchive({ env: { LEGAJO_HOME: archive.home } });
    await restored.sql(dump);
    await restored.succeed('store', 'sync');
    expect(await restored.succeed('packages', 'list')).toEqual(await archive.succeed('packages', 'list'));
    expect(await restored.json('audit', 'verify')).toMatchObject({ code: 0, intact: true, problems: [] });
    expect(await restored.succeed('user', 'list')).toMatchObject(answerTo('user list'));
    expect((await restored.succeed('review', 'list')).packages).toEqual([]);
  });
});
