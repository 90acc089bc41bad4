import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { shippedFile } from '../../infra/installation';

const ONE_WAY = /Imports point one way/;
const NO_IO = /The domain does no I\/O/;
const ALLOWED = /^$/;

const CASES = [
  ['domain/a/b.ts', "import { x } from '../../infra/x';", ONE_WAY],
  ['domain/a.ts', "export { x } from '../apps/x';", ONE_WAY],
  ['domain/a.ts', "import { readFile } from 'node:fs/promises';", NO_IO],
  ['domain/a.ts', "import { Client } from 'pg';", NO_IO],
  ['domain/a.ts', "await import('node:fs');", NO_IO],
  ['domain/a.ts', "import { createHash } from 'node:crypto';", ALLOWED],
  ['infra/a/b.ts', "import type { X } from '../../activities/x';", ONE_WAY],
  ['infra/a.ts', "await import('../apps/x.js');", ONE_WAY],
  ['infra/a.ts', "import { x } from '../domain/x';", ALLOWED],
  ['activities/a.ts', "import { x } from '../workflows';", ONE_WAY],
  ['activities/a.ts', "import { x } from '../infra/x';", ALLOWED],
  ['workflows/a.ts', "import { x } from '../infra/x';", ONE_WAY],
  ['workflows/a.ts', "import { x } from '../activities/x';", /types of activities, never their code/],
  ['workflows/a.ts', "import type { X } from '../activities/x';", ALLOWED],
  ['workflows/a.ts', "import { join } from 'path';", /sandbox without Node/],
  ['apps/cli/a.ts', "import { x } from '../../workflows/x';", ALLOWED],
] as const;

let verdicts: string[];

beforeAll(() => {
  const args = [join(__dirname, 'lint-imports.mjs'), JSON.stringify(CASES)];
  verdicts = JSON.parse(execFileSync(process.execPath, args, { cwd: shippedFile(), encoding: 'utf8' }));
});

it.each(CASES.map((entry, index) => [...entry, index] as const))(
  'judges in %s: %s',
  (_file, _source, verdict, index) => {
    expect(verdicts[index]).toMatch(verdict);
  },
);
