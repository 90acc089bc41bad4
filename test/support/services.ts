import { randomBytes } from 'node:crypto';
import { query } from './query';

function fromSetUp(name: string) {
  const value = process.env[name];
  if (!value) throw new Error(`The global set-up of the tests did not set ${name}.`);
  return value;
}

/** The URL of a new database with no tables, on the server that the test run shares. */
export async function freshDatabase() {
  const url = new URL(fromSetUp('LEGAJO_TEST_DATABASE_URL'));
  const name = `test_${randomBytes(6).toString('hex')}`;
  await query(url.href, `CREATE DATABASE ${name}`);
  url.pathname = name;
  return url.href;
}

/** Of the Temporal server that the test run shares. Its namespace is `default`. */
export const temporalAddress = () => fromSetUp('LEGAJO_TEST_TEMPORAL_ADDRESS');
