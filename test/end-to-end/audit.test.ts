import { execFileSync, spawnSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { verifyLog } from '../../apps/services/audit';
import { eventPages } from '../../apps/services/events';
import { recordEvents } from '../../infra/archive/events';
import { surveyStores } from '../../infra/archive/stores';
import { keepBooks } from '../../infra/ledger/bookkeeping';
import { checkBooks } from '../../infra/ledger/check-books';
import { delivery } from '../support/deliveries';
import { scratchFolder } from '../support/folders';
import { contextOf } from '../support/in-process';
import { newArchive } from '../support/legajo';

const FORMULA = '=HYPERLINK("x","a, b")';
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const segment = (number) => `ADMIN/eventos/${String(number).padStart(8, '0')}.jsonl`;
const named = ({ problems }) =>
  problems.map((each) => [each.code, each.event ?? each.segment, each.store ?? []].flat());

let archive, context, bucket, stored;

const newestIn = (store) => readdirSync(archive.inStore(store, 'ADMIN/eventos')).length;
const log = (details, db = context.archive.catalogue.db) =>
  recordEvents(
    db,
    { key: randomUUID(), person: 'Registry office' },
    details.map((detail) => ({
      type: 'appraisal',
      outcome: 'warning',
      detail,
      about: detail,
      at: '2001-02-03T10:00:00.000Z',
    })),
  );

/** What the database's owner can do. It is undone afterwards. */
async function asOwner(statements, look) {
  const tables = ['Event', 'Agent', 'Segment', 'UnsealedEvent'];
  const each = (statement) => tables.map(statement).join(';');
  const unguarded = (sql) =>
    archive.sql(
      `${each((t) => `ALTER TABLE "${t}" DISABLE TRIGGER USER`)}; ${sql}; ${each((t) => `ALTER TABLE "${t}" ENABLE TRIGGER USER`)}`,
    );
  await unguarded(`${each((t) => `CREATE TABLE "was${t}" AS TABLE "${t}"`)}; ${statements}`);
  try {
    await look();
  } finally {
    await unguarded(each((t) => `DELETE FROM "${t}"; INSERT INTO "${t}" TABLE "was${t}"; DROP TABLE "was${t}"`));
  }
}

const forgery = (id, position = `nextval('"Event_position_seq"')`) =>
  `INSERT INTO "Event" (id, position, type, "dateTime", outcome, detail) VALUES ('${id}', ${position}, 'virus check', now(), 'success', 'Forged')`;

async function findingsIn(name, repair) {
  const target = (await surveyStores(context.archive)).online.find(({ record }) => record.name === name);
  return checkBooks(context.archive, target, { repair });
}

beforeAll(async () => {
  archive = await newArchive();
  await archive.succeed('init');
  bucket = await archive.addS3Store();
  [stored] = (await archive.succeed('ingest', delivery('Atlas'))).packages;
  context = await contextOf(archive);
  await log([FORMULA]);
  await keepBooks(context.archive);
}, 300_000);

describe('the books of a store', () => {
  it('are the same in a folder and in S3, and hold no key', async () => {
    const root = archive.inStore('primary');
    const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter(
      (path) => /^(ADMIN|CHECK)/.test(path) && statSync(join(root, path)).isFile(),
    );
    expect(paths).toEqual(
      expect.arrayContaining([
        segment(4),
        'ADMIN/normativa/AEMA_4.0.md',
        'ADMIN/planes/library-v1.yaml',
        'ADMIN/registro/depositantes.json',
      ]),
    );
    for (const path of paths) {
      const text = Buffer.concat(await (await bucket.client.getObject(bucket.bucket, path)).toArray()).toString();
      expect(text).toBe(readFileSync(join(root, path), 'utf8'));
      expect(text).not.toContain(bucket.env.AWS_SECRET_ACCESS_KEY);
    }
  });

  it('can be verified with the commands in LEEME.txt', async () => {
    const copy = scratchFolder();
    cpSync(archive.inStore('primary'), copy, { recursive: true });
    const script = readFileSync(join(copy, 'ADMIN/LEEME.txt'), 'utf8')
      .split('TO VERIFY')[1]
      .match(/^ {4}.*/gm)
      .join('\n');
    const { newest } = await verifyLog(context);
    expect(spawnSync('sh', ['-c', script], { cwd: copy, encoding: 'utf8' })).toMatchObject({
      stdout: `${newest.sha256}  ${segment(newest.segment)}\n`,
      stderr: '',
    });

    execFileSync(
      'sh',
      ['-c', `sed -i s/success/failure/ ${segment(2)}; echo >> ${stored.path}/data/logs_datos_sip/listado.txt`],
      { cwd: copy },
    );
    const { stdout } = spawnSync('sh', ['-c', script], { cwd: copy, encoding: 'utf8' });
    for (const line of [`ERROR: ${stored.path}`, `ERROR: ${segment(2)}`, `ERROR (previous): ${segment(3)}`])
      expect(stdout).toContain(line);
  });

  it('are left alone when there is nothing to write', async () => {
    const times = () => execFileSync('find', [archive.inStore('primary'), '-printf', '%p %T@\n'], { encoding: 'utf8' });
    const before = times();
    expect(await keepBooks(context.archive)).toEqual([]);
    expect(times()).toBe(before);
  });

  it('catch up in a store that was out', async () => {
    const away = `${archive.inStore('replica')}-away`;
    renameSync(archive.inStore('replica'), away);
    await archive.succeed('store', 'set', 'primary', '--site', 'Basement');
    expect(readFileSync(archive.inStore('primary', 'ADMIN/registro/almacenes.json'), 'utf8')).toContain('Basement');
    renameSync(away, archive.inStore('replica'));
    expect(await verifyLog(context)).toMatchObject({
      intact: true,
      problems: [{ code: 'store-behind', store: 'replica' }],
    });
    expect(await findingsIn('replica', false)).toEqual([]);
    await keepBooks(context.archive);
    expect(newestIn('replica')).toBe(newestIn('primary'));
  });

  it('are repaired, and the damaged bytes set aside', async () => {
    const at = (path) => archive.inStore('replica', path);
    writeFileSync(at(segment(2)), 'rotten');
    writeFileSync(at('CHECK/data/check_aip.txt'), '');
    writeFileSync(at('ADMIN/notes.txt'), 'A stray');
    for (const path of [segment(1), 'ADMIN/LEEME.txt']) rmSync(at(path));
    const expected = (repaired) => [
      { path: 'ADMIN/LEEME.txt', kind: 'missing', repaired },
      { path: 'CHECK/data/check_aip.txt', kind: 'changed', repaired },
      { path: segment(1), kind: 'missing', repaired },
      { path: segment(2), kind: 'changed', repaired },
      { path: 'ADMIN/notes.txt', kind: 'unexpected', repaired: false },
    ];
    expect(await findingsIn('replica', false)).toEqual(expected(false));
    expect(await findingsIn('replica', true)).toEqual(expected(true));
    expect(readFileSync(at(`ADMIN/apartados/${segment(2)}.${sha256('rotten').slice(0, 16)}`), 'utf8')).toBe('rotten');
    rmSync(at('ADMIN/notes.txt'));
    expect([await findingsIn('replica', false), await findingsIn('cloud', false)]).toEqual([[], []]);
  });
});

describe('sealing', () => {
  it('takes an event whose transaction commits after a later one was sealed', async () => {
    await context.archive.catalogue.transaction(async (db) => {
      await log(['Slow'], db);
      await log(['Quick']);
      await keepBooks(context.archive);
    });
    expect(await verifyLog(context)).toMatchObject({ intact: true, unsealed: 1 });
    await keepBooks(context.archive);
    expect(readFileSync(archive.inStore('primary', segment(newestIn('primary'))), 'utf8')).toContain('"Slow"');
    expect(await verifyLog(context)).toMatchObject({ problems: [], unsealed: 0 });
  });
});

describe('audit verify', () => {
  it.each([`UPDATE "Event" SET detail = ''`, 'DELETE FROM "Event"', 'TRUNCATE "Event"', 'DELETE FROM "Segment"'])(
    'has a database that refuses %s',
    (statement) => expect(archive.sql(statement)).rejects.toThrow('append-only'),
  );

  it('prints the newest digest, and checks one that was kept', async () => {
    const digestOf = (number) => sha256(readFileSync(archive.inStore('primary', segment(number))));
    const { code, stdout } = await archive.run('audit', 'verify', '--against', digestOf(2).toUpperCase());
    expect(code).toBe(0);
    expect(stdout).toContain(digestOf(newestIn('primary')));
    expect(stdout).toContain('that of segment 2');
    expect(await verifyLog(context, sha256('other'))).toMatchObject({
      intact: false,
      problems: [{ code: 'digest-not-found' }],
    });
    await expect(verifyLog(context, 'abc')).rejects.toThrow('is no digest');
  });

  it('names each event that the owner changed, moved, removed or slipped in', async () => {
    const [changed, removed, moved] = await archive.sql(
      `SELECT id, position FROM "Event" WHERE "packageId" IS NOT NULL ORDER BY 2`,
    );
    const [among, after] = [randomUUID(), randomUUID()];
    const statements = `UPDATE "Event" SET outcome = 'failure' WHERE id = '${changed.id}';
      UPDATE "Event" SET position = -5 WHERE id = '${moved.id}'; DELETE FROM "Event" WHERE id = '${removed.id}';
      ${forgery(among, removed.position)}; INSERT INTO "UnsealedEvent" VALUES ('${among}'); ${forgery(after)}`;
    await asOwner(statements, async () => {
      await keepBooks(context.archive);
      const answer = await archive.json('audit', 'verify');
      expect(answer).toMatchObject({ code: 1, intact: false });
      expect(named(answer)).toEqual([
        ['event-changed', changed.id],
        ['event-removed', removed.id],
        ['event-changed', moved.id],
        ['event-inserted', among],
        ['event-inserted', after],
      ]);
      expect(answer.problems[0].message).toMatch(/sealed: outcome\.$/);
    });
  });

  it('names the events of an agent that was renamed', () =>
    asOwner(`UPDATE "Agent" SET name = 'Nobody' WHERE name = 'Registry office'`, async () => {
      expect((await verifyLog(context)).problems.map(({ message }) => message.split(': ').at(-1))).toEqual(
        Array(3).fill('agents.'),
      );
    }));

  it('sees that the end of the log was cut off, with its record', async () => {
    const [{ id }] = await archive.sql(`SELECT id FROM "Event" WHERE detail = 'Slow'`);
    const last = newestIn('primary');
    await asOwner(`DELETE FROM "Event" WHERE id = '${id}'; DELETE FROM "Segment" WHERE number = ${last}`, async () => {
      expect(named(await verifyLog(context))).toEqual([
        ['segment-record-changed', last],
        ['event-removed', id],
      ]);
    });
  });

  it('believes the stores when an event was changed together with its digest, and overwrites nothing', async () => {
    const path = archive.inStore('primary', segment(2));
    const sound = readFileSync(path, 'utf8');
    const [heading, line] = sound.split('\n');
    const body = `${heading}\n${line.replace('"success"', '"failure"')}\n`;
    const { id } = JSON.parse(line);
    const statements = `UPDATE "Event" SET outcome = 'failure' WHERE id = '${id}';
      UPDATE "Segment" SET sha256 = '${sha256(`${body}{"sha256":"${sha256(body)}"}\n`)}' WHERE number = 2`;
    await asOwner(statements, async () => {
      expect(named(await verifyLog(context))).toEqual([
        ['segment-record-changed', 2],
        ['event-changed', id],
      ]);
      expect(await findingsIn('primary', true)).toEqual([{ path: segment(2), kind: 'changed', repaired: false }]);
      expect(readFileSync(path, 'utf8')).toBe(sound);
      rmSync(path);
      await findingsIn('primary', true);
      expect(existsSync(path)).toBe(false);
    });
    expect(await findingsIn('primary', true)).toEqual([{ path: segment(2), kind: 'missing', repaired: true }]);
  });

  it('names each segment that is missing or altered, in a folder and in S3', async () => {
    const last = newestIn('primary');
    const altered = (number) =>
      readFileSync(archive.inStore('replica', segment(number)), 'utf8').replace('success', 'failure');
    rmSync(archive.inStore('primary', segment(last)));
    writeFileSync(archive.inStore('primary', segment(1)), altered(1));
    await bucket.client.removeObject(bucket.bucket, segment(2));
    await bucket.client.putObject(bucket.bucket, segment(3), altered(3));
    expect(named(await archive.json('audit', 'verify'))).toEqual([
      ['segment-missing', last, 'primary'],
      ['segment-altered', 3, 'cloud'],
      ['segment-missing', 2, 'cloud'],
      ['segment-altered', 1, 'primary'],
    ]);
    for (const store of ['primary', 'cloud']) await findingsIn(store, true);
    expect((await verifyLog(context)).problems).toEqual([]);
  });
});

describe('events', () => {
  let all;
  beforeAll(async () => (all = (await archive.succeed('events')).events));

  it('filters by package, object, type, outcome, agent and date', async () => {
    const { object } = all.find((event) => event.object);
    const cases: [object, (event) => boolean][] = [
      [{ package: stored.path }, (event) => event.package === stored.id],
      [{ object }, (event) => event.object === object],
      [{ type: 'Replication' }, (event) => event.type === 'replication'],
      [{ outcome: 'not performed' }, (event) => event.outcome === 'not performed'],
      [{ agent: 'registry' }, (event) => event.agents.some(({ name }) => name === 'Registry office')],
      [{ since: new Date('2002-01-01') }, (event) => event.dateTime > '2002'],
      [{ until: new Date('2002-01-01') }, (event) => event.dateTime < '2002'],
    ];
    for (const [query, isWanted] of cases) {
      const wanted = all.filter(isWanted);
      expect(wanted.length % all.length).toBeGreaterThan(0);
      expect((await eventPages(context, query).next()).value.events).toEqual(wanted);
    }
  });

  it('goes on where --limit ended', async () => {
    const filter = ['--package', stored.id.slice(0, 8)];
    const first = await archive.succeed('events', ...filter, '--limit', '3');
    const rest = await archive.succeed('events', ...filter, '--after', first.next);
    expect([first.events.length, rest.next]).toEqual([3, undefined]);
    expect([...first.events, ...rest.events]).toEqual(all.filter((event) => event.package === stored.id));
  });

  it('keeps a formula as text in CSV', async () => {
    const filters = [
      '--type',
      'appraisal',
      '--outcome',
      'warning',
      '--agent',
      'Registry',
      '--since',
      '2001-02-03',
      '--until',
      '2001-02-03',
    ];
    const rows: { detail: string }[] = parse((await archive.run('events', '--csv', ...filters)).stdout, {
      columns: true,
      bom: true,
    });
    expect(rows.map(({ detail }) => detail)).toEqual([`'${FORMULA}`, 'Slow', 'Quick']);
  });
});

it('cuts a long stretch of events into several segments', async () => {
  const before = newestIn('primary');
  await log(Array.from({ length: 5001 }, (_, number) => `Note ${number}`));
  await keepBooks(context.archive);
  expect(newestIn('primary')).toBe(before + 2);
  expect(await verifyLog(context)).toMatchObject({ problems: [], unsealed: 0 });
});
