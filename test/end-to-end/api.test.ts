import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import sharp from 'sharp';
import { HELD_WHOLE_BYTES } from '../../infra/exports/transmission';
import { shippedFile } from '../../infra/installation';
import { type Client, clientOf } from '../support/api';
import { delivery, dublinCore } from '../support/deliveries';
import { scratchFolder, writeTree } from '../support/folders';
import { bagitComplaints } from '../support/judges';
import { launch, newArchive, type TestArchive } from '../support/legajo';
import { tiff } from '../support/media';
import { freshBucket } from '../support/s3-server';
import { until } from '../support/until';

const ROLES = ['reader', 'auditor', 'operator', 'admin'];
const PASSWORD = 'una contraseña larga';
const HOSTILE = '=1+1 <script>alert(1)</script>\r\nSet-Cookie: a=b';
const LONG = Buffer.alloc(HELD_WHOLE_BYTES + 1_000_000, 'A line.\n');
const MODIFIED = '2001-02-03T04:05:06.000Z';

const top = realpathSync(writeTree(scratchFolder(), { 'in/002/': '', 'out/002/': '', 'stores/': '', 'private/': '' }));
const at = (...path: string[]) => join(top, ...path);
const query = (values: Record<string, string>) => new URLSearchParams(values).toString();

let archive: TestArchive;
let server: Awaited<ReturnType<TestArchive['standBy']>>;
let bucket: Awaited<ReturnType<typeof freshBucket>>;
let url: string;
let firstToken: string;
let nobody: Client, reader: Client, auditor: Client, operator: Client, admin: Client, town: Client;
let news: { event: string; status: string; tasks: object[] }[];
let own: { id: string; path: string; run: string }, towns: typeof own;

const sessionOf = ({ headers }: { headers: Headers }) =>
  clientOf(url, { cookie: headers.getSetCookie()[0].split(';')[0] });

async function invited(name: string, role: string, depositors?: string[]) {
  const { invitation } = await admin.ok('POST', 'users', { name, role, depositors });
  return sessionOf(await nobody.send('POST', 'session/invitation', { token: invitation.token, password: PASSWORD }));
}

async function withToken(session: Client) {
  const { secret } = await session.ok('POST', 'tokens', { label: 'tests' });
  return clientOf(url, { authorization: `Bearer ${secret}` });
}

async function fileCalled(name: string, { id } = own) {
  const { files } = await reader.get(`packages/${id}/files?limit=1000`);
  return files.find(({ originalName }) => originalName?.endsWith(name));
}

beforeAll(async () => {
  bucket = await freshBucket();
  const api = { deliveries: at('in'), exports: [at('out')], stores: [at('stores'), bucket.url] };
  archive = await newArchive({ settings: { api, alerts: { fullPercent: 100 } }, env: bucket.env });
  server = await archive.standBy('serve', '--port', '0', '--json');
  const started = JSON.parse(server.output.stdout);
  url = started.url;
  firstToken = new URLSearchParams(new URL(started.firstLogin).hash.slice(1)).get('token') ?? '';
  nobody = clientOf(url);
  const first = { token: firstToken, name: 'Direction', password: PASSWORD };
  admin = await withToken(sessionOf(await nobody.send('POST', 'session/invitation', first)));
  await admin.ok('POST', 'depositors', { name: 'Town' });
  [reader, auditor, operator] = await Promise.all(ROLES.slice(0, 3).map((role) => invited(role, role).then(withToken)));
  town = await withToken(await invited('town', 'operator', ['Town']));

  const upload = await operator.ok('POST', 'uploads', { name: 'Álbum 100%' });
  const files = {
    'registro.xml': Buffer.from(dublinCore('Palace album')),
    'masteres/página 1.tif': await tiff({ width: 640, height: 400 }),
    'masteres/note.txt': Buffer.from('A note on the album.\n'),
    'masteres/long.txt': LONG,
    'masteres/page.html': Buffer.from('<!DOCTYPE html><html><script>alert(1)</script></html>'),
  };
  for (const [path, bytes] of Object.entries(files))
    await operator.ok('PUT', `uploads/${upload.id}/files?${query({ path, modified: MODIFIED })}`, bytes);
  await operator.ok('POST', 'deposits', { description: 'Palace papers' });
  await town.ok('POST', 'deposits', { description: HOSTILE });
  const minutes = writeTree(at('in/002/minutes'), { 'masteres/uno.txt': 'The minutes of the town.\n' });
  const runs = [
    await operator.ok('POST', 'ingests', { sources: [upload.path], deposit: '1' }),
    await town.ok('POST', 'ingests', { sources: [minutes], title: HOSTILE, deposit: '2' }),
  ];
  [news] = await Promise.all(runs.map(operator.follow));
  [own, towns] = await Promise.all(
    runs.map(async ({ id }) => {
      const [work] = (await operator.get(`runs/${id}`)).packages;
      if (work.status !== 'stored') throw new Error(JSON.stringify(work));
      return { ...work, run: id };
    }),
  );
}, 400_000);

describe('the way in', () => {
  it('is on loopback, and the first link works once', async () => {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(await admin.get('session')).toMatchObject({ name: 'direction', role: 'admin' });
    const again = { token: firstToken, name: 'second', password: PASSWORD };
    expect(await nobody.refusal('POST', 'session/invitation', again)).toBe('400 bad-invitation');
    expect(await admin.refusal('PATCH', 'users/direction', { role: 'reader' })).toBe('409 last-admin');
  });

  it('keeps a session in a cookie that other sites cannot use, until logout', async () => {
    const login = await nobody.send('POST', 'session', { name: 'Reader', password: PASSWORD });
    expect(login.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
    const session = sessionOf(login);
    for (const from of [{ origin: 'http://elsewhere.invalid' }, { 'sec-fetch-site': 'same-site' }]) {
      expect(await session.refusal('POST', 'tokens', { label: 'x' }, from)).toBe('403 cross-origin');
      expect(await nobody.refusal('POST', 'session', { name: 'reader', password: PASSWORD }, from)).toBe(
        '403 cross-origin',
      );
    }
    expect((await session.send('DELETE', 'session', undefined, { origin: url })).status).toBe(204);
    expect(await session.refusal('GET', 'session')).toBe('401 not-logged-in');
    const { events } = await auditor.get('events?agent=reader&order=newest&limit=2');
    expect(events.map(({ detail }) => detail)).toEqual(['reader logged out', 'reader logged in from 127.0.0.1']);
  });

  it('stops guesses, and logs no name that is not a user’s', async () => {
    const guess = () => nobody.send('POST', 'session', { name: 'mistyped-secret', password: 'wrong' });
    const answers = await Promise.all(Array.from({ length: 7 }, guess));
    expect(answers.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429]);
    const { text } = await auditor.send('GET', 'events.csv?outcome=failure');
    expect(text.match(/an unknown user/g)).toHaveLength(5);
    expect(text).not.toContain('mistyped-secret');
  });

  it('keeps no secret, and heeds a revocation or a change at once', async () => {
    await archive.succeed('user', 'add', 'harvester', '--role', 'auditor');
    const { id, secret } = await archive.succeed('user', 'token', 'add', 'harvester', 'nightly');
    const kept = JSON.stringify(
      await Promise.all(['User', 'Credential', 'Event'].map((table) => archive.sql(`SELECT * FROM "${table}"`))),
    );
    expect(kept).toContain('scrypt$');
    for (const hidden of [secret, PASSWORD]) expect(kept).not.toContain(hidden);

    const harvester = clientOf(url, { authorization: `Bearer ${secret}` });
    expect((await harvester.send('GET', '/metrics')).text).toContain('\nlegajo_store_online{store="primary"} 1\n');
    await admin.ok('PATCH', 'users/harvester', { role: 'reader' });
    expect(await harvester.refusal('GET', '/metrics')).toBe('403 role-too-low');
    expect(await reader.refusal('DELETE', `tokens/${id}`)).toBe('404 unknown-token');
    await admin.ok('DELETE', `users/harvester/tokens/${id}`);
    expect(await harvester.refusal('GET', 'session')).toBe('401 not-logged-in');
  });

  it('ends sessions when a password changes, and everything on a reset', async () => {
    const before = await invited('desk', 'reader');
    expect(await before.refusal('PUT', 'session/password', { current: PASSWORD, password: 'short' })).toBe(
      '400 bad-password',
    );
    const after = sessionOf(
      await before.send('PUT', 'session/password', { current: PASSWORD, password: `${PASSWORD}!` }),
    );
    expect(await before.refusal('GET', 'session')).toBe('401 not-logged-in');
    const program = await withToken(after);
    await admin.ok('POST', 'users/desk/reset');
    for (const each of [after, program]) expect(await each.refusal('GET', 'session')).toBe('401 not-logged-in');
  });
});

it('holds every route of the OpenAPI document to its declared permission', async () => {
  const { paths } = await nobody.get('openapi.json');
  const routes = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({
      method: method.toUpperCase(),
      path,
      ...operation['x-permission'],
    })),
  );
  const named = (chosen: typeof routes) =>
    chosen.map(({ method, path }) => `${method} ${path.replace('/api/v1/', '')}`).sort();
  expect(named(routes.filter(({ role }) => ![...ROLES, 'anyone'].includes(role)))).toEqual([]);
  expect(named(routes.filter(({ role }) => role === 'anyone'))).toEqual([
    'GET /healthz',
    'POST session',
    'POST session/invitation',
  ]);
  expect(named(routes.filter(({ role, method }) => method !== 'GET' && ['reader', 'auditor'].includes(role)))).toEqual([
    'DELETE session',
    'DELETE tokens/{id}',
    'POST tokens',
    'PUT session/password',
  ]);

  const callers = { nobody, reader, auditor, operator, admin, town };
  const wrong: string[] = [];
  for (const { method, path, role, scope } of routes) {
    for (const [name, client] of Object.entries(callers)) {
      // Nothing has this name, and no route takes this field, so one who is let in changes nothing.
      const answer = await client.refusal(
        method,
        `${path.replace(/\{\w+\}/g, 'zz')}?zz=1`,
        method === 'GET' ? undefined : { zz: 1 },
      );
      const isTooLow = ROLES.indexOf(name === 'town' ? 'operator' : name) < ROLES.indexOf(role);
      const due = isTooLow
        ? name === 'nobody'
          ? /^401 not-logged-in/
          : /^403 role-too-low/
        : name === 'town' && scope === 'all'
          ? /^403 whole-archive/
          : /^(20\d|400|404|415) (?!unknown-route)/;
      if (!due.test(answer)) wrong.push(`${method} ${path} as ${name}: ${answer}`);
    }
  }
  expect(wrong).toEqual([]);
});

it('answers bad calls as RFC 9457 problems', async () => {
  const { headers, body } = await reader.send('GET', 'search?query=(palace');
  expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
  expect(body).toMatchObject({ type: 'about:blank', title: 'Bad Request', status: 400, position: expect.any(Number) });
  for (const path of [
    'packages?cursor=x',
    'packages?limit=0',
    'packages/%00',
    'packages/%E0',
    'events?since=2026-02-30',
  ])
    expect([path, await auditor.refusal('GET', path)]).toEqual([path, '400 bad-call']);
  expect(await operator.refusal('POST', 'deposits', { description: '\0' })).toBe('400 bad-call');
  expect(await operator.refusal('POST', 'deposits', { description: 'x'.repeat(1_100_000) })).toBe('413 bad-call');
  expect(await admin.refusal('POST', 'plans?name=a.yaml', Buffer.alloc(300_000))).toBe('413 file-too-large');
  expect(await reader.refusal('GET', 'nothing')).toBe('404 unknown-route');
});

describe('an uploaded folder', () => {
  it('is followed live to its end', () => {
    expect(news[0]).toMatchObject({ event: 'progress', status: 'running' });
    expect(news.flatMap(({ tasks }) => tasks)).toContainEqual(expect.objectContaining({ subject: 'Álbum 100%' }));
    expect(news.at(-1)).toMatchObject({ event: 'end', status: 'done', done: 1, total: 1 });
  });

  it('comes back with its names and times', async () => {
    await operator.ok('POST', `packages/${own.id}/restore`, { to: at('out') });
    expect(statSync(at('out/Álbum 100%/masteres/página 1.tif')).mtime.toISOString()).toBe(MODIFIED);
  });

  it('has previews and technical metadata', async () => {
    const { objectId } = await fileCalled('1.tif');
    const sizeOf = async (path: string) =>
      sharp((await reader.send('GET', `packages/${own.id}/${path}`)).bytes).metadata();
    expect(await sizeOf('preview')).toMatchObject({ format: 'jpeg' });
    expect(await sizeOf(`files/${objectId}/preview`)).toMatchObject({ format: 'jpeg', width: 320, height: 200 });
    expect(await sizeOf(`files/${objectId}/preview?size=page`)).toMatchObject({ width: 640 });
    const { technical } = await reader.get(`packages/${own.id}/files/${objectId}`);
    expect(technical.flatMap(({ properties }) => properties)).toContainEqual({
      name: expect.stringMatching(/imageWidth$/),
      value: '640',
    });
    expect(await reader.refusal('GET', `packages/${own.id}/files/bagit.txt/preview`)).toBe('422 no-preview');
  });

  it('keeps nothing of a file that broke off', async () => {
    const { id, path } = await operator.ok('POST', 'uploads', { name: 'broken' });
    const { secret } = await operator.ok('POST', 'tokens', { label: 'upload' });
    const headers = { authorization: `Bearer ${secret}`, 'content-type': 'application/octet-stream' };
    const sending = request(`${url}/api/v1/uploads/${id}/files?path=half.txt`, { method: 'PUT', headers });
    sending.on('error', () => undefined).write('half');
    const hasDraft = () => readdirSync(join(path, '../..')).some((name) => name.startsWith('.'));
    await until(hasDraft);
    sending.destroy();
    await until(() => !hasDraft());
    expect(readdirSync(path)).toEqual([]);
  });

  it('is no source until all that it announced has come', async () => {
    const { id, path } = await operator.ok('POST', 'uploads', { name: 'pair', announced: { files: 2, bytes: 7 } });
    const put = (name: string, text: string) =>
      operator.ok('PUT', `uploads/${id}/files?${query({ path: name, modified: MODIFIED })}`, Buffer.from(text));
    const listed = async () => (await operator.get('uploads')).uploads.find((upload) => upload.id === id);
    await put('a/1.txt', 'one');
    await put('a/1.txt', 'one');
    expect((await listed()).unfinished.received).toEqual({ files: 1, bytes: 3 });
    expect((await operator.get(`uploads/${id}/files`)).files).toEqual([
      { path: 'a/1.txt', size: 3, modified: MODIFIED },
    ]);
    await put('2.txt', 'tw');
    for (const source of [path, join(path, 'a'), join(path, '..'), join(path, '../..')])
      for (const route of ['checks', 'ingests'])
        expect(await operator.refusal('POST', route, { sources: [source] })).toBe('409 upload-unfinished');

    await put('2.txt', 'two!');
    expect(await listed()).not.toHaveProperty('unfinished');
    expect(await operator.carryOut('POST', 'checks', { sources: [path] })).toMatchObject({ status: 'done' });
  });

  it('takes no file outside itself, none that came damaged, and none from another user', async () => {
    const { id, path } = await town.ok('POST', 'uploads', { name: 'more' });
    const put = (client: Client, values: Record<string, string>) =>
      client.refusal('PUT', `uploads/${id}/files?${query(values)}`, Buffer.from('x'));
    for (const bad of ['../x', at('private/x'), 'a//b']) expect(await put(town, { path: bad })).toBe('400 bad-path');
    expect(await put(town, { path: 'x', sha256: '0'.repeat(64) })).toBe('422 upload-damaged');
    expect(await put(operator, { path: 'x' })).toBe('404 unknown-upload');
    expect(await operator.refusal('POST', 'ingests', { sources: [path] })).toBe('403 place-not-allowed');
    expect(readdirSync(path)).toEqual([]);
    await town.ok('DELETE', `uploads/${id}`);
    expect(existsSync(path)).toBe(false);
  });
});

it('gives each row once, page by page', async () => {
  const lists = {
    packages: 'packages?',
    runs: 'runs?kind=ingest',
    files: `packages/${towns.id}/files?`,
    events: `events?package=${towns.id}&order=newest`,
    results: 'search?',
  };
  for (const [name, path] of Object.entries(lists)) {
    const rows = [];
    for (let cursor = ''; ;) {
      const page = await auditor.get(`${path}&limit=1${cursor}`);
      rows.push(...page[name]);
      if (!page.next) break;
      cursor = `&${query({ cursor: page.next })}`;
    }
    expect(rows.length).toBeGreaterThan(1);
    expect(rows).toEqual((await auditor.get(`${path}&limit=1000`))[name]);
  }
});

describe('a download', () => {
  it('of a damaged file comes from another copy, and names who took it', async () => {
    const { path, sha256 } = await fileCalled('note.txt');
    writeFileSync(archive.inStore('primary', own.path, path), 'A note on the alb_m.\n');
    const { bytes } = await reader.send('GET', `packages/${own.id}/files/${encodeURIComponent(path)}/content`);
    expect(bytes.toString()).toBe('A note on the album.\n');
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(sha256);
    expect((await auditor.get(`events?package=${own.id}&type=dissemination&agent=reader`)).events).toHaveLength(1);
  });

  it('is cut if a large file proves damaged on the way, and is whole at the next try', async () => {
    const { path, objectId } = await fileCalled('long.txt');
    writeFileSync(archive.inStore('primary', own.path, path), Buffer.from(LONG).fill('x', 0, 1));
    const download = () => operator.send('GET', `packages/${own.id}/files/${objectId}/content`);
    await expect(download()).rejects.toThrow('terminated');
    expect((await download()).bytes.equals(LONG)).toBe(true);
  });

  it('is never active content', async () => {
    const { headers } = await reader.send(
      'GET',
      `packages/${own.id}/files/${(await fileCalled('page.html')).objectId}/content`,
    );
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-disposition': expect.stringMatching(/^attachment/),
      'content-security-policy': expect.stringContaining('sandbox'),
      'x-content-type-options': 'nosniff',
    });
  });
});

it('keeps a hostile title as text in headers, CSV and reports', async () => {
  const zip = await town.send('GET', `download?package=${towns.id}`);
  expect(zip.headers.get('content-disposition')).toMatch(/^attachment; filename="[\w-]+\.zip"$/);
  expect(zip.headers.has('set-cookie')).toBe(false);
  await operator.ok('POST', 'alerts', { summary: HOSTILE });
  for (const path of ['events.csv', 'reports/load/2?format=csv', `reports/audit?package=${towns.id}&format=csv`]) {
    const cells = parse((await auditor.send('GET', path)).text, { bom: true, relax_column_count: true }).flat();
    expect([path, cells.some((cell) => cell.includes('=1+1'))]).toEqual([path, true]);
    expect(cells.filter((cell) => /^(=|Set-Cookie)/.test(cell))).toEqual([]);
  }
  const { text } = await auditor.send('GET', 'reports/load/2');
  expect(text).toContain('&lt;script');
  expect(text).not.toContain('<script');
});

it('shows a limited user nothing of another depositor’s', async () => {
  const lists = [
    'search',
    'packages',
    'runs',
    'events?limit=1000',
    'events.csv',
    'alerts?closed=100',
    'deposits',
    'depositors',
    'reports/audit?format=json',
    'download?query=',
  ];
  const traces = new RegExp([own.id.slice(0, 8), own.run, 'Palace', 'lbum', '"number":"001"'].join('|'));
  for (const path of lists) {
    const [whole, limited] = [await operator.send('GET', path), await town.send('GET', path)];
    expect([path, traces.test(whole.text), limited.status, traces.test(limited.text)]).toEqual([
      path,
      true,
      200,
      false,
    ]);
  }
  const storedFor = async (client: Client) =>
    (await client.get('reports/activity?format=json')).sections[0].items[0].value;
  expect([await storedFor(operator), await storedFor(town)]).toEqual([2, 1]);
  expect((await town.send('GET', 'reports/activity?format=json')).text).not.toMatch(traces);
  expect(await town.get('search')).toMatchObject({ total: 1, results: [{ id: towns.id }] });

  const file = `packages/${own.id}/files/bagit.txt`;
  const others = [
    ...[own.id, encodeURIComponent(own.path), '001', `${own.id}/files`, `${own.id}/premis`, `${own.id}/preview`].map(
      (end) => `packages/${end}`,
    ),
    ...[
      file,
      `${file}/content`,
      ...['records', 'parts', 'links'].map((end) => `packages/${own.id}/${end}`),
      `download?package=${own.id}`,
      `events?package=${own.id}`,
      `runs/${own.run}`,
      `runs/${own.id}/live`,
    ],
    ...[
      'deposits/1',
      'depositors/001',
      'reports/load/1',
      'reports/activity?depositor=001',
      `reports/audit?package=${own.id}`,
    ],
  ];
  for (const path of others)
    expect([path, (await operator.send('GET', path)).status, (await town.send('GET', path)).status]).toEqual([
      path,
      200,
      404,
    ]);
  const sources = [at('in/002/minutes')];
  expect(await town.refusal('POST', 'ingests', { sources, depositor: '001' })).toBe('404 unknown-depositor');
  expect(await town.refusal('POST', 'ingests', { sources, deposit: '1' })).toBe('404 unknown-deposit');
  expect(await town.refusal('POST', 'exports', { packages: [own.id], to: at('out/002') })).toBe('404 unknown-package');
  expect(await town.refusal('GET', `places/contents?${query({ path: at('in') })}`)).toBe('403 place-not-allowed');
});

it('reads and writes nothing outside the configured folders', async () => {
  delivery('secret', undefined, at('private'));
  for (const root of ['in', 'out', 'stores']) symlinkSync(at('private'), at(root, 'link'));
  const outside = (root: string) => [
    at('private/secret'),
    `${at(root)}/../private/secret`,
    at(root, 'link/secret'),
    at(root, 'link/new'),
  ];
  const calls = [
    ...[...outside('in'), `${at('in')}/%2E%2E%2Fprivate`, 'in'].flatMap((path) => [
      ['POST', 'ingests', { sources: [path] }],
      ['POST', 'checks', { sources: [at('in/002/minutes'), path] }],
      ['GET', `places/contents?${query({ path })}`],
      ['POST', 'places/validation', { path }],
      ['POST', `packages/${own.id}/attachments`, { object: 'note.txt', path, tool: 'none' }],
    ]),
    ...outside('out').flatMap((to) => [
      ['POST', 'exports', { packages: [own.id], to }],
      ['POST', `packages/${own.id}/restore`, { to }],
      ['POST', `packages/${own.id}/dspace`, { to }],
      ['POST', 'migrations/zz/sample', { to }],
    ]),
    ...outside('stores').flatMap((place) => [
      ['POST', 'stores', { name: 'third', url: place }],
      ['PATCH', 'stores/replica', { url: place }],
    ]),
  ];
  for (const call of calls) expect([call, await admin.refusal(...call)]).toEqual([call, '403 place-not-allowed']);
  expect(readdirSync(at('private'), { recursive: true })).toHaveLength(5);

  const [{ path }] = (await town.ok('POST', 'exports', { packages: [towns.id], to: at('out/002') })).packages;
  expect(await bagitComplaints(path)).toEqual([]);
});

describe('the rest of the work', () => {
  it('checks a delivery, and reviews its ingest', async () => {
    delivery('letters', { 'masteres/carta 1.txt': 'A letter.\n' }, at('in'));
    const { folders } = await operator.get(`places/contents?${query({ path: at('in') })}`);
    const sources = [folders.find(({ name }) => name === 'letters').path];
    const check = await operator.carryOut('POST', 'checks', { sources });
    expect(await operator.ok('POST', `checks/${check.id}/outcome`)).toMatchObject({
      packages: [{ status: 'acceptable' }],
    });
    expect(await operator.refusal('POST', `checks/${own.run}/outcome`)).toBe('404 unknown-run');

    await operator.carryOut('POST', 'ingests', { sources, review: true });
    expect((await town.get('review')).packages).toEqual([]);
    const [{ id }] = (await operator.get('review')).packages;
    await operator.ok('PUT', `review/${id}/record?name=registro.xml`, Buffer.from(dublinCore('Cartas')));
    await operator.carryOut('POST', `review/${id}/accept`);
    expect(await reader.get(`packages/${id}`)).toMatchObject({ title: 'Cartas', copies: [{}, {}] });
  });

  it('waits for nobody over a check whose findings were never taken', async () => {
    const cut = delivery('cut', { 'masteres/1.tif': (await tiff()).subarray(0, 200) }, at('in'));
    const check = await operator.carryOut('POST', 'checks', { sources: [cut] });
    await operator.carryOut('POST', 'watches', {});
    const { work, alerts } = await operator.get('status');
    expect(await operator.refusal('POST', `runs/${check.id}/reject`, { reason: 'Cut' })).toBe('409 nothing-to-decide');
    const { packages } = await operator.ok('POST', `checks/${check.id}/outcome`);
    expect(packages).toMatchObject([{ status: 'held' }]);
    expect([work.held, alerts.filter(({ cause }) => cause === 'held-work')]).toEqual([0, []]);
  });

  it('leaves a medium where the command line mounted it, and mounts no other there', async () => {
    const { number } = await operator.ok('POST', 'deposits', { description: 'Discs' });
    const [media, path] = [`deposits/${number}/media`, at('private')];
    await operator.ok('PUT', `deposits/${number}/boxes/1`, {});
    await archive.succeed('deposit', 'medium', String(number), 'D-1', '--box', '1', '--path', path);
    expect((await operator.ok('PUT', `${media}/D-1`, { location: 'Desk 2', path })).media).toMatchObject([
      { location: 'Desk 2', path },
    ]);
    expect(await operator.refusal('PUT', `${media}/D-2`, { box: '1', path })).toBe('403 place-not-allowed');
  });

  it('links the versions of a work both ways, and names no other depositor’s to a limited user', async () => {
    const [later] = (await reader.get('search?query=title:cartas')).results;
    const record = `<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:t="http://purl.org/dc/terms/">
      <dc:title>Cartas</dc:title><dc:creator>El concejo</dc:creator><t:isVersionOf>${towns.id}</t:isVersionOf></metadata>`;
    await operator.carryOut('PUT', `packages/${later.id}/metadata?name=dc.xml`, Buffer.from(record));
    expect((await reader.get(`packages/${later.id}`)).description).toContainEqual({
      field: 'author',
      values: [{ en: 'El concejo', es: 'El concejo' }],
    });
    const { records } = await reader.get(`packages/${later.id}/records`);
    expect(records.map(({ about }) => about)).toEqual(['description', 'custody', 'rights']);
    expect((await reader.get(`packages/${later.id}/links`)).isVersionOf).toMatchObject([{ id: towns.id }]);
    expect((await reader.get(`packages/${towns.id}/links`)).hasVersion).toMatchObject([{ id: later.id }]);
    expect((await town.get(`packages/${towns.id}/links`)).hasVersion).toEqual([]);
  });

  it('closes just the alerts that it calls closable', async () => {
    const { alerts } = await auditor.get('alerts');
    expect(new Set(alerts.map(({ closable }) => closable))).toEqual(new Set([true, false]));
    for (const { id, closable } of alerts) {
      const { status } = await operator.send('POST', `alerts/${id}/close`, { reason: 'Dealt with' });
      expect(status).toBe(closable ? 200 : 400);
    }
  });

  it('adds a store in the listed bucket alone, under its prefix as typed, and fills it', async () => {
    const unlisted = { name: 'cloud', url: (await freshBucket()).url };
    expect(await admin.refusal('POST', 'stores', unlisted)).toBe('403 place-not-allowed');
    await admin.ok('POST', 'stores', { name: 'cloud', url: bucket.url.replace('?', '/año 1%20b?') });
    await admin.carryOut('POST', 'replications', { store: 'cloud' });
    const object = await bucket.client.getObject(bucket.bucket, `año 1%20b/${towns.path}/bagit.txt`);
    expect(Buffer.concat(await object.toArray()).toString()).toMatch(/^BagIt-Version/);
    await admin.ok('PUT', 'stores/cloud/state', { state: 'offline' });
  });

  it('repairs in a campaign', async () => {
    const damaged = archive.inStore('replica', towns.path, (await fileCalled('uno.txt', towns)).path);
    writeFileSync(damaged, 'lost');
    const { id } = await operator.carryOut('POST', 'campaigns', { package: towns.id });
    expect((await auditor.get(`campaigns/${id}`)).findings).toMatchObject([{ store: 'replica', repaired: true }]);
    expect(readFileSync(damaged, 'utf8')).toBe('The minutes of the town.\n');
  });

  it('has a migration approved by somebody other than its author', async () => {
    const terms = { from: ['fmt/353'], to: 'jpeg' };
    const mine = await admin.ok('POST', 'migrations', terms);
    expect(await admin.refusal('POST', `migrations/${mine.id}/approve`, { by: 'The board' })).toBe('403 own-migration');
    expect(await operator.ok('POST', `migrations/${mine.id}/cancel`)).toMatchObject({ status: 'cancelled' });
    const { id } = await operator.ok('POST', 'migrations', terms);
    expect(await operator.refusal('POST', `migrations/${id}/run`)).toBe('409 migration-not-approved');
    expect(await admin.ok('POST', `migrations/${id}/approve`, { by: 'The board' })).toMatchObject({
      status: 'approved',
      packages: 1,
    });
    expect((await auditor.get('events?agent=direction&order=newest&limit=1')).events[0].detail).toMatch(
      /approved|authoris/,
    );
  });

  it('answers in the shape that each schema promises', async () => {
    const revision = await operator.carryOut(
      'PUT',
      `packages/${towns.id}/metadata?name=dc.xml`,
      Buffer.from(dublinCore('Actas')),
    );
    expect(await auditor.get(`revisions/${revision.id}`)).toMatchObject({
      revisions: [{ status: 'done', version: 2 }],
    });
    const sync = await admin.carryOut('POST', 'replications');
    const watch = await operator.carryOut('POST', 'watches');
    await admin.ok('POST', 'stores', { name: 'third', url: at('stores/third') });
    await admin.ok('PATCH', 'schedules/fixity', { window: '22:00-06:00', rate: '50MB' });
    await admin.ok('PATCH', 'formats/fmt%2F353', { notes: { localId: 'T1' } });
    await admin.ok('PUT', 'libraries/XX-1', { names: ['Town library'] });
    await town.ok('PUT', 'deposits/2/boxes/1', {});
    await town.ok('PUT', 'deposits/2/media/DVD', { box: '1', run: towns.run });
    const paths = [
      ...[
        '/healthz',
        'status',
        'stores',
        'schedules',
        'formats',
        'plans',
        'plans/library',
        'migrations',
        'users',
        'tokens',
        'uploads',
        'doctor',
        'held-works',
      ],
      ...[
        'places',
        'libraries',
        'runs',
        `runs/${sync.id}/progress`,
        `replications/${sync.id}`,
        `watches/${watch.id}`,
        `packages/${towns.id}`,
      ],
      ...['deposits/2/note?kind=delivery', 'deposits/2/media/DVD/listing', 'reports/activity?format=pdf'],
    ];
    for (const path of paths) expect([path, (await admin.send('GET', path)).status]).toEqual([path, 200]);
    const [{ id: edition }] = (await auditor.get('reports/saved')).editions;
    const saved = await auditor.send('GET', `reports/saved/${edition}/activity.html`);
    expect([saved.status, saved.headers.get('content-security-policy')]).toEqual([
      200,
      expect.stringContaining('sandbox'),
    ]);
    expect(await auditor.get('audit')).toMatchObject({ intact: true });
  });
});

it('gives the console’s page for any other path, if it is built, and no file beside it', async () => {
  const page = shippedFile('dist/console/index.html');
  for (const path of ['/', '/packages/001', '/..%2F..%2Fpackage.json']) {
    const { status, headers, text } = await nobody.send('GET', path);
    expect(status === 200 ? text : status).toBe(existsSync(page) ? readFileSync(page, 'utf8') : 404);
    expect(headers.get('content-security-policy')).toMatch(/^default-src '(self|none)'(?!.*unsafe)/);
  }
});

it('loads NestJS for no other command', async () => {
  const probe = join(scratchFolder(), 'probe.js');
  writeFileSync(probe, `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));`);
  const env = { ...archive.env, NODE_OPTIONS: `--require ${probe}` };
  const { stdout, stderr } = await launch(['user', 'list'], { env }).ended;
  expect(stdout).toMatch(/town +operator +002 +active/);
  expect(stderr).toContain('commander');
  expect(stderr).not.toContain('@nestjs');
});

it('stops when told, having met nothing unforeseen', async () => {
  const { code, stderr } = await server.stop();
  expect(stderr).not.toMatch(/^\w+ \/.* failed/m);
  expect(code).toBe(0);
});
