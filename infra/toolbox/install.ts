import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { chmod, open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { messageOf, Outage } from '../../domain/failures';
import type { Python } from './python';

/**
 * Makes a virtual environment under a name of its own, and only then links `target` to it. So a link means a whole
 * installation, and a pip that outlived a killed command writes into a folder that nobody will use.
 */
export async function install(target: string, requirements: string, python: Python): Promise<void> {
  clearEarlierAttempts(target);
  const folder = mkdtempSync(`${target}.`);
  try {
    await chmod(folder, 0o755);
    await run(python.path, ['-I', '-m', 'venv', folder]);
    await run(join(folder, 'bin', 'python'), [
      ...['-I', '-u', '-m', 'pip', 'install', '--require-hashes', '--requirement', requirements],
      ...['--no-user', '--no-input', '--prefer-binary', '--disable-pip-version-check', '--progress-bar=off'],
    ]);
    linkFfmpeg(folder, python);
    await flush(folder);
    symlinkSync(basename(folder), target);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw new Outage(
      'toolbox-not-installed',
      `The tools in ${requirements} could not be installed into ${dirname(target)}:\n${messageOf(error)}\n` +
        'Check that the disc has room and that pip can reach its package index, then run the command again.',
      { cause: error },
    );
  }
}

function clearEarlierAttempts(target: string): void {
  rmSync(target, { force: true });
  for (const name of readdirSync(dirname(target))) {
    if (!name.startsWith(`${basename(target)}.`)) continue;
    rmSync(join(dirname(target), name), { recursive: true, force: true, maxRetries: 10 });
  }
}

/** The other wheels put their programs in `bin`; this one keeps ffmpeg inside its package, under a versioned name. */
function linkFfmpeg(folder: string, { version }: Python): void {
  const library = `python${version.split('.').slice(0, 2).join('.')}`;
  const binaries = join('lib', library, 'site-packages', 'imageio_ffmpeg', 'binaries');
  if (!existsSync(join(folder, binaries))) return;
  const name = readdirSync(join(folder, binaries)).find((candidate) => candidate.startsWith('ffmpeg'));
  if (name !== undefined) symlinkSync(join('..', binaries, name), join(folder, 'bin', 'ffmpeg'));
}

/** After a power cut the link must not lead to empty files. */
async function flush(folder: string): Promise<void> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const flushSome = async (): Promise<void> => {
    for (let file = files.pop(); file; file = files.pop()) {
      const handle = await open(join(file.parentPath, file.name));
      await handle.sync().finally(() => handle.close());
    }
  };
  await Promise.all(Array.from({ length: 8 }, flushSome));
}

function run(program: string, args: string[]): Promise<void> {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let complaints = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (complaints = (complaints + text).slice(-2000)));
  createInterface(child.stdout).on('line', (line) => {
    const name = /^Collecting (\S+)/.exec(line)?.[1];
    if (name !== undefined) process.stderr.write(`  fetching ${name.replace('==', ' ')}\n`);
  });
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => {
      if (code === 0) resolve();
      else reject(new Error(complaints.trim() || `${program} ended with ${String(signal ?? code)}.`));
    });
  });
}
