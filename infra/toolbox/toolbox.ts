import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { messageOf, UsageError } from '../../domain/failures';
import { shippedFile } from '../installation';
import { withLock } from '../services/claims';
import { install } from './install';
import { findPython } from './python';

/** Each group has a virtual environment of its own, made from `requirements/GROUP.txt`. */
export type ToolGroup = 'core' | 'media' | 'tests' | 's3' | 'lint';

export interface Toolbox {
  /** The interpreter that can import the group's packages. */
  python: string;
  /** The path of one of the group's programs, such as `temporal` or `ffmpeg`. */
  program(name: string): string;
}

export interface ToolGroupStatus {
  installed: boolean;
  folder: string;
  packages: { name: string; version: string }[];
}

/** Installs the group if this user does not have it yet, with `basePython` if one is named. */
export async function toolbox(group: ToolGroup, basePython?: string): Promise<Toolbox> {
  const folder = folderOf(group);
  if (!isWhole(folder)) await installOnce(group, folder, basePython);
  return { python: join(folder, 'bin', 'python'), program: (name) => join(folder, 'bin', name) };
}

/** What the group holds and whether it is there, without installing anything. */
export function toolboxStatus(group: ToolGroup): ToolGroupStatus {
  const folder = folderOf(group);
  const pins = readFileSync(requirementsOf(group), 'utf8').matchAll(/^([\w.-]+)==(\S+)/gm);
  const packages = Array.from(pins, ([, name = '', version = '']) => ({ name, version }));
  return { installed: isWhole(folder), folder, packages };
}

/** Where this user's tools are kept, for every home. It can be deleted whenever no command is running. */
export function cacheFolder(): string {
  const { LEGAJO_CACHE, XDG_CACHE_HOME = '' } = process.env;
  if (LEGAJO_CACHE) return resolve(LEGAJO_CACHE);
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'legajo');
}

const requirementsOf = (group: ToolGroup): string => shippedFile('infra', 'toolbox', 'requirements', `${group}.txt`);

const isWhole = (folder: string): boolean => existsSync(join(folder, 'bin', 'python'));

/** Named by its requirements, so that two releases of Legajo never change each other's tools. */
function folderOf(group: ToolGroup): string {
  const digest = createHash('sha256')
    .update(readFileSync(requirementsOf(group)))
    .update(`${process.platform} ${process.arch}`)
    .digest('hex');
  return join(cacheFolder(), 'toolbox', `${group}-${digest.slice(0, 12)}`);
}

async function installOnce(group: ToolGroup, folder: string, basePython?: string): Promise<void> {
  const python = await findPython(basePython);
  const lock = join(cacheFolder(), 'toolbox', 'locks', group);
  try {
    mkdirSync(lock, { recursive: true });
    accessSync(lock, constants.W_OK);
  } catch (error) {
    throw new UsageError(
      'cache-not-writable',
      `Legajo cannot install its tools in ${cacheFolder()} (${messageOf(error)}). ` +
        'Set LEGAJO_CACHE to a folder that you can write to.',
    );
  }
  await withLock(
    lock,
    async () => {
      if (isWhole(folder)) return;
      process.stderr.write(`Installing the ${group} tools into ${cacheFolder()}. This is needed only once.\n`);
      await install(folder, requirementsOf(group), python);
    },
    () => process.stderr.write(`Waiting for the ${group} tools, which are being installed.\n`),
  );
}
