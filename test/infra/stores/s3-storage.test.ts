import { randomBytes, randomUUID } from 'node:crypto';
import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { openStore } from '../../../infra/stores/open-store';
import { scratchFolder } from '../../support/folders';
import { freshBucket, startS3Server } from '../../support/s3-server';
import { type Exchange, type Relay, startRelay } from '../s3/relay';
import { contentsOf, fixity, s3Place, staged, stagedBag, storeAt } from './places';

const PAGE = randomBytes(200_000);
const VIDEO = Buffer.alloc(16 * 2 ** 20 + 5, 'frame');
const wanted = (path: string) => ({ path, size: 0, algorithms: ['sha256'] as const });
const sound = { outcome: 'read', size: PAGE.length, digests: { sha256: fixity(PAGE).sha256 } };
const unreadable = (reason: RegExp) => ({ outcome: 'unreadable', reason: expect.stringMatching(reason) });

let relay: Relay;
let place: Awaited<ReturnType<typeof s3Place>>;
let { store, definition, marker } = {} as Awaited<ReturnType<typeof storeAt>>;

beforeEach(async () => {
  place = await s3Place();
  relay ??= await startRelay(place.endpoint);
  ({ store, definition, marker } = await storeAt({ ...place, url: place.url.replace(place.endpoint, relay.endpoint) }));
  await place.write('page', PAGE);
  relay.reset();
});

afterEach(() => relay.reset());
afterAll(() => relay.close());

/** By its whole key, since MinIO finds none by a part of it. */
const unfinishedUploads = async () =>
  (await place.client.listIncompleteUploadsQuery(place.bucket, `${place.prefix}video`, '', '', '')).uploads;

describe('reading', () => {
  it('goes on after every cut, for as long as it gets further', async () => {
    relay.on(/page$/, ({ pass }) => pass({ cut: 30_000 }), 5);
    expect(await store.digest([wanted('page')])).toEqual([sound]);
    expect(relay.requests(/page$/)).toHaveLength(6);
  });

  it('calls a file that is always cut short unreadable, and fetches no part of it', async () => {
    relay.on(/page$/, ({ pass }) => pass({ cut: 10 }), 1);
    relay.on(/page$/, ({ pass }) => pass({ cut: 0 }));
    const folder = scratchFolder();
    const file = { path: 'page', ...fixity(PAGE), destination: join(folder, 'page') };
    expect(await store.fetchFiles([file])).toEqual([unreadable(/page.*(cut short|hang up)/)]);
    expect(readdirSync(folder)).toEqual([]);
  });

  it('never joins the halves of two objects', async () => {
    relay.on(/page$/, ({ pass }) => pass({ cut: 10 }), 1);
    relay.on(/page$/, async ({ pass }) => (await place.write('page', randomBytes(PAGE.length)), pass()), 1);
    expect(await store.digest([wanted('page')])).toEqual([unreadable(/PreconditionFailed/)]);
  });

  it.each<[string, (exchange: Exchange) => unknown]>([
    ['a dropped connection', ({ pass }) => pass({ lost: true })],
    ['a busy server', ({ refuse }) => refuse(503, 'SlowDown')],
    ['a server that never answers', () => {}],
    [
      'a server that falls silent halfway',
      ({ response }) => response.writeHead(200, { 'content-length': PAGE.length }).write(PAGE.subarray(0, 9)),
    ],
  ])('asks again after %s', async (_, fault) => {
    relay.on(/page$/, fault, 1);
    const impatient = openStore({ ...definition, url: `${definition.url}&timeout=2` }, place.env);
    expect(await impatient.digest([wanted('page')])).toEqual([sound]);
  });

  it.each([
    [403, 'InvalidObjectState', /archived storage class/],
    [403, 'AccessDenied', /Check the keys/],
    [404, 'NoSuchBucket', /bucket does not exist/],
  ])('takes %d %s for unreadable, never for missing', async (status, code, advice) => {
    relay.on(/page$/, ({ refuse }) => refuse(status, code));
    expect(await store.digest([wanted('page'), wanted('gone')])).toEqual([unreadable(advice), { outcome: 'missing' }]);
  });

  it('does not wait for each of many files from a server that has gone down', async () => {
    relay.on(/page$/, ({ response }) => response.destroy());
    const outcomes = await store.digest(Array(200).fill(wanted('page')));
    expect(outcomes).toEqual(Array(200).fill(unreadable(/Cannot reach/)));
    expect(relay.requests(/page$/).length).toBeLessThan(100);
  });

  it('can be cancelled while the server is silent', async () => {
    const control = new AbortController();
    relay.on(/page$/, () => control.abort(new Error('cancelled by the caller')));
    await expect(store.digest([wanted('page')], control)).rejects.toThrow('cancelled by the caller');
  });
});

describe('listing', () => {
  it('keeps a key that looks like a number, and leaves out folder markers', async () => {
    const { url, env, bucket, client } = await freshBucket();
    const whole = (await storeAt({ ...place, url, env })).store;
    for (const key of ['0123', '1e3', 'true', 'empty/']) await client.putObject(bucket, key, '');
    const paths = (await Readable.from(whole.list('')).toArray()).map(({ path }) => path);
    expect(paths.sort()).toEqual(['0123', '1e3', 'ALMACEN.txt', 'true']);
  });

  it.each([
    ['a web page', '<html><body>Sign in</body></html>'],
    ['cut short', '<ListBucketResult><IsTruncated>true</IsTruncated></ListBucketResult>'],
  ])('does not take an answer that is %s for an empty folder', async (_, answer) => {
    relay.on(/list-type/, ({ response }) => response.end(answer), 1);
    expect((await store.listLevel('')).files).toHaveLength(2);
  });
});

describe('writing', () => {
  const [video] = staged({ video: VIDEO });

  it('sends bagit.txt only when all else has been read back', async () => {
    const { files } = stagedBag();
    await store.putPackage('obra', files);
    const requests = relay.requests(/\/obra\//).map((line) => line.replace(/ .*\/obra\//, ' '));
    expect(requests.slice(-2)).toEqual(['PUT bagit.txt', 'GET bagit.txt']);
    expect(requests.sort()).toEqual(files.flatMap(({ path }) => [`PUT ${path}`, `GET ${path}`]).sort());
  });

  it('states each part’s size and MD5, and never asks for the region', async () => {
    const parts: unknown[] = [];
    relay.on(/^PUT/, ({ request: { headers }, body, pass }) => {
      const md5 = Buffer.from(`${headers['content-md5']}`, 'base64').toString('hex');
      parts.push([headers['content-length'], md5 === fixity(body).md5]);
      return pass();
    });
    await store.writeFile('video', video);
    expect(parts.sort()).toEqual([
      [`${16 * 2 ** 20}`, true],
      ['5', true],
    ]);
    expect(relay.requests(/\?location/)).toEqual([]);
  });

  it.each<[string, (exchange: Exchange) => unknown]>([
    ['its reply is lost', ({ pass }) => pass({ lost: true })],
    ['it is garbled on the way', ({ pass }) => pass({ body: Buffer.from('eno') })],
  ])('sends a file again when %s', async (_, fault) => {
    relay.on(/^PUT/, fault, 1);
    await store.writeFile('a', Buffer.from('one'));
    expect([`${await place.read('a')}`, relay.requests(/^PUT/).length]).toEqual(['one', 2]);
  });

  it('sends again only the part that failed', async () => {
    relay.on(/partNumber=2/, ({ refuse }) => refuse(500, 'InternalError'), 1);
    await store.writeFile('video', video);
    expect([1, 2].map((part) => relay.requests(RegExp(`partNumber=${part}`)).length)).toEqual([1, 2]);
  });

  it('finishes when the reply that completes an upload is lost', async () => {
    relay.on(/^POST.*uploadId/, ({ pass }) => pass({ lost: true }), 1);
    relay.on(/^POST.*uploadId/, ({ refuse }) => refuse(404, 'NoSuchUpload'));
    await store.writeFile('video', video);
    expect(fixity(await place.read('video'))).toEqual(fixity(VIDEO));
  });

  it('does not take an error that comes with status 200 for a finished upload', async () => {
    relay.on(/^POST.*uploadId/, ({ refuse }) => refuse(200, 'InternalError'), 1);
    await store.writeFile('video', video);
    expect(fixity(await place.read('video'))).toEqual(fixity(VIDEO));
  });

  it('clears an upload that died, and adopts none of its parts', async () => {
    const key = `${place.prefix}video`;
    const uploadID = await place.client.initiateNewMultipartUpload(place.bucket, key, {});
    const query = `partNumber=1&uploadId=${uploadID}`;
    await place.client.makeRequestAsyncOmit({ method: 'PUT', bucketName: place.bucket, objectName: key, query }, 'old');
    expect(await unfinishedUploads()).toHaveLength(1);

    await store.writeFile('video', video);
    expect(await unfinishedUploads()).toEqual([]);
    expect(fixity(await place.read('video'))).toEqual(fixity(VIDEO));
  });

  it('fails, and leaves no parts, when the source shrinks during an upload', async () => {
    const [shrinking] = staged({ video: VIDEO });
    relay.on(/partNumber=1/, ({ response }) => (truncateSync(shrinking.localPath, 100), response.destroy()), 1);
    await expect(store.writeFile('video', shrinking)).rejects.toMatchObject({ code: 'source-changed' });
    expect(await unfinishedUploads()).toEqual([]);
    expect(await place.paths()).not.toContain('video');
  });

  it('waits for room when the server is full', async () => {
    relay.on(/^PUT.*a\.tif/, ({ refuse }) => refuse(507, 'XMinioStorageFull'));
    await expect(store.putPackage('obra', stagedBag().files)).rejects.toMatchObject({ code: 'disc-full' });
    expect(await contentsOf(place, 'obra')).toEqual({});
  });

  it('reports a removal that is refused', async () => {
    relay.on(/^DELETE/, ({ refuse }) => refuse(403, 'AccessDenied'));
    await expect(store.remove(['page'])).rejects.toThrow(/page .* was refused with AccessDenied/);
  });
});

describe('a store that cannot be reached', () => {
  it('never has its bucket made for it', async () => {
    const name = `test-${randomUUID()}`;
    const absent = openStore({ ...definition, url: `s3://${name}?endpoint=${place.endpoint}` }, place.env);
    await expect(absent.initialise(marker)).rejects.toThrow(/bucket does not exist/);
    await expect(absent.writeFile('a', Buffer.from('a'))).rejects.toMatchObject({ code: 'store-offline' });
    expect(await place.client.bucketExists(name)).toBe(false);
  });

  it.each([
    [{ AWS_SECRET_ACCESS_KEY: 'wrong' }, /Check the keys/],
    [{ AWS_SECRET_ACCESS_KEY: '' }, /Set LEGAJO_STORE_MAIN_ACCESS_KEY/],
  ])('says what is wrong with the keys %j', async (keys, advice) => {
    expect(await openStore(definition, { ...place.env, ...keys }).readMarker()).toEqual({
      state: 'unreachable',
      reason: expect.stringMatching(advice),
    });
  });

  it('does not repeat a key that the server quotes', async () => {
    relay.on(/./, ({ refuse }) => refuse(403, 'InvalidAccessKeyId', `No ${place.env.AWS_ACCESS_KEY_ID} here`));
    expect(await store.readMarker()).toMatchObject({ reason: expect.stringContaining('No [key] here') });
  });

  it('is offline while its server is stopped, and takes the package when it is back', async () => {
    const server = await startS3Server();
    try {
      const own = await s3Place(freshBucket(server));
      const { store } = await storeAt(own);
      const bag = stagedBag();
      await server.halt();
      await Promise.all([
        expect(store.putPackage('obra', bag.files)).rejects.toMatchObject({ code: 'store-offline' }),
        expect(store.digest([wanted('gone')])).resolves.toEqual([unreadable(/offline.*ECONNREFUSED/)]),
      ]);

      await server.restart();
      await store.putPackage('obra', bag.files);
      expect(await contentsOf(own, 'obra')).toEqual(bag.contents);
    } finally {
      await server.stop();
    }
  });
});
