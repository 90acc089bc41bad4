import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { Outage, UsageError } from '../../../domain/failures';
import { resolveHome } from '../../../infra/home/home';
import { defaultSettings } from '../../../infra/home/settings';
import { openServices } from '../../../infra/services/open-services';
import { scratchFolder } from '../../support/folders';
import { query } from '../../support/query';
import { freshDatabase, temporalAddress } from '../../support/services';

const home = resolveHome(scratchFolder(), {});
const hangsUp = createServer((caller) => caller.destroy());
let deadAddress: string;
let working: Record<string, string>;

const open = (env = {}, temporal = true) => openServices(home, defaultSettings({ ...working, ...env }), { temporal });

beforeAll(async () => {
  await once(hangsUp.listen(0, '127.0.0.1'), 'listening');
  deadAddress = `127.0.0.1:${(hangsUp.address() as AddressInfo).port}`;
  working = { DATABASE_URL: await freshDatabase(), TEMPORAL_ADDRESS: temporalAddress() };
});

afterAll(() => void hangsUp.close());

it('uses the servers that are named, prepares the database, and leaves them running', async () => {
  const services = await open();
  await services.close();
  expect(services).toMatchObject({
    databaseUrl: working.DATABASE_URL,
    temporal: { address: temporalAddress(), namespace: 'default' },
  });
  expect(await query(services.databaseUrl, 'SELECT * FROM "Package"')).toEqual([]);
  expect(readdirSync(home.root)).toEqual([]);
});

it('names a database that does not answer, without its password', async () => {
  const failure = await open({ DATABASE_URL: `postgresql://legajo:secret@${deadAddress}/fondo` }).catch(
    (error) => error,
  );
  expect(failure).toBeInstanceOf(Outage);
  expect(failure.message).toContain(`"fondo" at ${deadAddress} cannot be reached`);
  expect(failure.message).not.toContain('secret');
});

it('names a Temporal that does not answer, but only to a command that needs it', async () => {
  const failure = await open({ TEMPORAL_ADDRESS: deadAddress }).catch((error) => error);
  expect(failure).toBeInstanceOf(Outage);
  expect(failure.message).toContain(`Temporal at ${deadAddress} cannot be reached`);
  expect((await open({ TEMPORAL_ADDRESS: deadAddress }, false)).databaseUrl).toBe(working.DATABASE_URL);
});

it('names a namespace that is not there', async () => {
  const failure = await open({ TEMPORAL_NAMESPACE: 'fondos' }).catch((error) => error);
  expect(failure).toBeInstanceOf(UsageError);
  expect(failure.message).toContain('has no namespace "fondos"');
});
