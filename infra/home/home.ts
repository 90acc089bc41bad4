import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { codeOf, messageOf, UsageError } from '../../domain/failures';
import { profileNamed } from '../../domain/profiles';
import { DEFAULT_INSTITUTION, DEFAULT_PROFILE, settingsTemplate } from './settings-template';

/** The folder of one archive on one machine. All the paths are absolute. */
export interface Home {
  readonly root: string;
  /** Unless the settings name another. */
  readonly staging: string;
  readonly failed: string;
  readonly stores: string;
  readonly logs: string;
  readonly settingsFile: string;
}

/** `--home`, else `LEGAJO_HOME`, else `~/legajo`. */
export function resolveHome(option: string | undefined, env: NodeJS.ProcessEnv): Home {
  // An unset shell variable gives an empty option, and the work must not go to another archive instead.
  if (option === '') throw new UsageError('bad-home', '--home is empty. Name a folder, or leave the option out.');
  const named = option ?? (env.LEGAJO_HOME || '~/legajo');
  const root = resolve(named.replace(/^~(?=\/|$)/, () => env.HOME || homedir()));
  return {
    root,
    staging: join(root, 'staging'),
    failed: join(root, 'failed'),
    stores: join(root, 'stores'),
    logs: join(root, 'logs'),
    settingsFile: join(root, 'legajo.yaml'),
  };
}

export function homeExists(home: Home): boolean {
  return existsSync(home.settingsFile);
}

/** Tells whether this call made the home. One that is there already keeps its settings. */
export function createHome(home: Home, choices: { profile?: string; institution?: string } = {}): boolean {
  const profile = profileNamed(choices.profile ?? DEFAULT_PROFILE).name;
  const institution = choices.institution?.trim() ?? DEFAULT_INSTITUTION;
  if (institution === '') throw new UsageError('bad-institution', 'The name of the institution is empty.');
  try {
    for (const folder of [home.staging, home.failed, home.stores, home.logs]) mkdirSync(folder, { recursive: true });
    return !homeExists(home) && writeOnce(home.settingsFile, settingsTemplate(institution, profile));
  } catch (error) {
    throw new UsageError(
      'bad-home',
      `The home ${home.root} cannot be created (${messageOf(error)}). ` +
        'Name a folder that you can write to, with --home or LEGAJO_HOME.',
    );
  }
}

/** The file appears whole or not at all, and of two commands that race only one writes it. */
function writeOnce(file: string, content: string): boolean {
  const draft = `${file}.${randomBytes(6).toString('hex')}`;
  try {
    writeFileSync(draft, content, { flush: true });
    linkSync(draft, file);
    return true;
  } catch (error) {
    if (existsSync(file)) return false;
    // exFAT and some network shares have no hard links.
    if (!['EPERM', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error) ?? '')) throw error;
    renameSync(draft, file);
    return true;
  } finally {
    rmSync(draft, { force: true });
  }
}
