// A home that is a benchmark's own, and commands that run in it.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from '../scripts/steps.mjs';

export const built = (path) => createRequire(import.meta.url)(join(root, 'dist', path));

// A benchmark must never reach a real archive's servers, stores or alert channels.
const OWN = /^(DATABASE_URL|TEMPORAL_|AWS_|LEGAJO_)/;
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN.test(name)));

/** Makes the home if it is not there, and gives `work` a context for the services and the database's address. */
export async function withBenchmarkHome(folder, work) {
  if (folder === undefined) throw new Error('Name a folder for the benchmark’s home.');
  const { createHome, resolveHome } = built('infra/home/home');
  const home = resolveHome(folder, env);
  createHome(home, { institution: 'Benchmark' });
  const settings = built('infra/home/settings').loadSettings(home, env);
  if (settings.institution !== 'Benchmark')
    throw new Error(`${home.root} is the home of an archive. Name a new folder.`);

  const services = await built('infra/services/open-services').openServices(home, settings, { temporal: false });
  const catalogue = built('infra/catalogue/database').connectCatalogue(services.databaseUrl);
  try {
    const archive = await built('infra/archive/found').openArchive({ home, settings, catalogue }, 'benchmark');
    await work({ archive, person: 'benchmark' }, services.databaseUrl);
  } finally {
    await catalogue.close();
    await services.close();
  }
}

export function startLegajo(home, ...args) {
  const command = [join(root, 'dist/apps/cli/main.js'), '--home', home.root, ...args];
  return spawn(process.execPath, command, { env, stdio: ['ignore', 'pipe', 'inherit'] });
}

/** The most memory that a process has had, unless it has ended. Linux alone tells. */
export function peakMiB(child) {
  if (child.exitCode !== null) return undefined;
  const kiB = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1];
  return kiB && Math.round(kiB / 1024);
}
