import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { resolveHome } from '../../infra/home/home';
import { defaultSettings } from '../../infra/home/settings';
import { openServices } from '../../infra/services/open-services';
import { query } from './query';
import { startS3Server } from './s3-server';

/** One PostgreSQL, one Temporal and one S3 server for the whole run. Tests find them through the environment. */
export default async function startServers() {
  const home = resolveHome(mkdtempSync(join(tmpdir(), 'legajo-servers-')), {});
  const { LEGAJO_TEST_POSTGRES, LEGAJO_TEST_TEMPORAL } = process.env;
  const tools = { postgres: LEGAJO_TEST_POSTGRES || undefined, temporal: LEGAJO_TEST_TEMPORAL || undefined };
  const starting = [
    openServices(home, { ...defaultSettings({}), tools }, { temporal: true }),
    startS3Server(),
  ] as const;

  async function stop() {
    await Promise.allSettled([starting[0].then((services) => services.close()), starting[1].then((s3) => s3.stop())]);
    rmSync(home.root, { recursive: true, force: true });
  }
  Reflect.set(globalThis, 'stopServers', stop);

  try {
    const [{ databaseUrl, temporal }, s3] = await Promise.all(starting);
    // No test cuts this server's power, and it is thrown away afterwards.
    await query(databaseUrl, 'ALTER SYSTEM SET fsync = off');
    await query(databaseUrl, 'SELECT pg_reload_conf()');
    Object.assign(process.env, {
      LEGAJO_TEST_DATABASE_URL: databaseUrl,
      LEGAJO_TEST_TEMPORAL_ADDRESS: temporal?.address,
      LEGAJO_TEST_S3_ENDPOINT: s3.endpoint,
      LEGAJO_TEST_S3_ACCESS_KEY: s3.accessKey,
      LEGAJO_TEST_S3_SECRET_KEY: s3.secretKey,
    });
  } catch (error) {
    await stop();
    throw error;
  }
}
