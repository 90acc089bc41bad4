import { chmodSync, existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../../domain/failures';
import { resolveHome } from '../../../infra/home/home';
import { loadSettings } from '../../../infra/home/settings';
import { describeServices } from '../../../infra/services/describe-services';
import { openServices } from '../../../infra/services/open-services';
import { scratchFolder } from '../../support/folders';
import { query } from '../../support/query';
import { describeWith } from '../../support/requirements';

function newHome() {
  const home = resolveHome(scratchFolder(), {});
  const data = join(home.root, 'services/postgres/data');
  function settingsFor(postgres?: string) {
    writeFileSync(home.settingsFile, JSON.stringify({ tools: { postgres } }));
    return loadSettings(home, {});
  }
  /** Starts the home's server from these programs, or from Legajo's own, and gives the rows of each statement. */
  async function run(postgres: string | undefined, ...statements: string[]) {
    const said: string[] = [];
    const needs = { temporal: false, onProgress: (line: string) => said.push(line) };
    const services = await openServices(home, settingsFor(postgres), needs);
    try {
      const rows = [];
      for (const statement of statements) rows.push(await query(services.databaseUrl, statement));
      return { said, rows };
    } finally {
      await services.close();
    }
  }
  return { data, settingsFor, run };
}

/** Programs that give this version, and otherwise fail with this complaint. */
function programsOf(version: string, { complaint = '', names = ['postgres', 'initdb'], mode = 0o755 } = {}) {
  const folder = scratchFolder();
  const script = `#!/bin/sh\n[ "$1" = --version ] && echo "it (PostgreSQL) ${version}" && exit\necho "${complaint}" >&2; exit 1`;
  for (const name of names) writeFileSync(join(folder, name), script, { mode: 0o755 });
  chmodSync(folder, mode);
  return folder;
}

it.each<[string, () => string, RegExp]>([
  ['are not there', () => programsOf('18.1', { names: [] }), /postgres does not run.*ENOENT.*tools\.postgres/],
  ['lack initdb', () => programsOf('18.1', { names: ['postgres'] }), /initdb does not run.*ENOENT/],
  ['are something else', () => programsOf('none'), /postgres does not run.*gives no version/],
  ['are too old', () => programsOf('14.9'), /has PostgreSQL 14\.9, and Legajo needs 15 or later/],
])('refuses programs that %s, as the doctor does', async (_, programs, message) => {
  const [home, folder] = [newHome(), programs()];
  const failure = await home.run(folder).catch((error) => error);
  expect(failure).toBeInstanceOf(UsageError);
  expect(failure.message).toMatch(message);
  expect(failure.message).toContain(folder);
  expect(existsSync(home.data)).toBe(false);
  expect(await describeServices(home.settingsFor(folder))).toContainEqual(
    expect.objectContaining({ name: 'PostgreSQL', status: 'missing', advice: failure.message }),
  );
});

it('refuses a build without ICU', async () => {
  const folder = programsOf('18.1', { complaint: 'initdb: error: ICU is not supported in this build' });
  await expect(newHome().run(folder)).rejects.toThrow(`${folder} was built without ICU`);
});

describeWith(['root'], 'under root', () => {
  it('refuses a version that cannot start in a private home', async () => {
    await expect(newHome().run(programsOf('15.18'))).rejects.toThrow('under root Legajo needs 16 or later');
  });

  it('says that the borrowed account cannot reach a private folder', async () => {
    await expect(newHome().run(programsOf('18.1', { mode: 0o700 }))).rejects.toThrow('where all users can reach it');
  });
});

describe('a home that was made with the bundled programs', () => {
  const home = newHome();
  const INDEX_FILE = "SELECT pg_relation_filenode('words_word_key')";
  const NOTED_IS_ACTUAL = `SELECT bool_and(datcollversion = pg_database_collation_actual_version(oid)) AS same
    FROM pg_database WHERE datallowconn`;
  // The order of the letters that Unicode has gained differs from one ICU to the next.
  const WORDS =
    "SELECT chr(code) FROM generate_series(x'1c80'::int, x'1cbf'::int) code UNION SELECT chr(code) FROM generate_series(33, 5000) code";

  beforeAll(() => home.run(undefined, 'CREATE TABLE words (word text UNIQUE)', `INSERT INTO words ${WORDS}`));

  it('is not given to another major version', async () => {
    const made = readFileSync(join(home.data, 'PG_VERSION'), 'utf8').trim();
    await expect(home.run(programsOf('99.1'))).rejects.toThrow(
      RegExp(`made by PostgreSQL ${made}, and .* has PostgreSQL 99\\.1`),
    );
  });

  it('has its indexes rebuilt once after a change of ICU, and at no other start', async () => {
    const before = await home.run(
      undefined,
      INDEX_FILE,
      "UPDATE pg_database SET datcollversion = '1' WHERE datallowconn",
    );
    const changed = await home.run(undefined, INDEX_FILE, NOTED_IS_ACTUAL);
    expect(changed.said).toEqual([expect.stringContaining('another version of ICU')]);
    expect(changed.rows[0]).not.toEqual(before.rows[0]);
    expect(changed.rows[1]).toEqual([{ same: true }]);
    expect(await home.run(undefined, INDEX_FILE)).toEqual({ said: [], rows: [changed.rows[0]] });
  });

  describeWith(['LEGAJO_TEST_POSTGRES'], 'and then another build of the same major version', () => {
    it('still finds every word through its index, there and back', async () => {
      const LOST = `SELECT count(*)::int AS lost FROM (${WORDS}) AS wanted (text)
        WHERE (SELECT word FROM words WHERE word = wanted.text) IS NULL`;
      const folder = realpathSync(process.env.LEGAJO_TEST_POSTGRES);
      const there = await home.run(folder, LOST, "SELECT setting FROM pg_config WHERE name = 'BINDIR'");
      expect(there.rows).toEqual([[{ lost: 0 }], [{ setting: folder }]]);
      expect((await home.run(undefined, LOST)).rows).toEqual([[{ lost: 0 }]]);
    });
  });
});
