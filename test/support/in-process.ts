import { Engine } from '../../apps/services/engine';
import { openArchive } from '../../infra/archive/found';
import { connectCatalogue } from '../../infra/catalogue/database';
import { applyMigrations } from '../../infra/catalogue/migrate';
import { resolveHome } from '../../infra/home/home';
import { loadSettings } from '../../infra/home/settings';
import type { TestArchive } from './legajo';

const closers: (() => Promise<void>)[] = [];

afterAll(() => Promise.all(closers.splice(0).map((close) => close())));

/** The context of the application services, for a test that would spend most of its time starting commands. */
export async function contextOf({ home: root, env }: TestArchive) {
  const home = resolveHome(root, env);
  const settings = loadSettings(home, env);
  if (!settings.database || !settings.temporal) throw new Error('This needs an archive on the shared servers.');
  // Stores find their keys in the environment, and all the buckets of the shared server have the same.
  process.env.AWS_ACCESS_KEY_ID = process.env.LEGAJO_TEST_S3_ACCESS_KEY;
  process.env.AWS_SECRET_ACCESS_KEY = process.env.LEGAJO_TEST_S3_SECRET_KEY;

  await applyMigrations(settings.database.url);
  const catalogue = connectCatalogue(settings.database.url);
  const archive = await openArchive({ home, settings, catalogue }, 'operator');
  const engine = await Engine.connect(archive, settings.temporal);
  closers.push(() => engine.close().then(() => catalogue.close()));
  return { archive, engine, person: 'operator' };
}
