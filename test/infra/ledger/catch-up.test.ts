import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Archive } from '../../../infra/archive/archive';
import { addStoreRecord } from '../../../infra/catalogue/stores';
import { catchUpWithStores } from '../../../infra/ledger/catch-up';
import { contextOf } from '../../support/in-process';
import { newArchive } from '../../support/legajo';

const silent = createServer(() => undefined);
let archive: Archive;

beforeAll(async () => {
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  ({ archive } = await contextOf(await newArchive()));
  Object.assign(process.env, { LEGAJO_STORE_MUTE_ACCESS_KEY: 'any', LEGAJO_STORE_MUTE_SECRET_KEY: 'any' });
  const url = `s3://bucket?endpoint=http://127.0.0.1:${(silent.address() as AddressInfo).port}`;
  const record = { id: randomUUID(), name: 'mute', url, site: null, medium: null, state: 'online' } as const;
  await addStoreRecord(archive.catalogue.db, record);
});

afterAll(() => silent.close().closeAllConnections());

it('can be interrupted while it waits for a store that accepts connections and never answers', async () => {
  const control = new AbortController();
  silent.once('request', () => control.abort(new Error('interrupted')));
  await expect(catchUpWithStores(archive, control.signal)).rejects.toThrow('interrupted');
}, 20_000);
