import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, readFile, rename, rm } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { messageOf } from '../../../domain/failures';
import type { Settings } from '../../home/settings';
import { shippedFile } from '../../installation';
import { cacheFolder } from '../../toolbox/toolbox';
import { type Command, runProgram } from '../process/run-program';
import { timeLimitFor } from '../process/time-limit';
import { versionOf } from '../process/version-of';
import { JAVA_TOOLS, type JavaTool, jarsOf } from './jars';

export type HostCommand =
  { readonly outcome: 'ready'; readonly command: Command } | { readonly outcome: 'missing'; readonly reason: string };

/** A quick start and little memory matter more than top speed. */
const JVM_OPTIONS = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData', '-Xms16m', '-Xmx2g'];
const PROPERTIES = ['-Djava.awt.headless=true', '-Duser.language=en'];
/** Java reads file names in the encoding of the locale. */
const ENV = { LC_ALL: 'C.UTF-8' };

export function javaVersion(settings: Pick<Settings, 'tools'>): Promise<string | undefined> {
  return versionOf({ program: settings.tools.java ?? 'java', args: ['-version'] }, /version "([^"]+)"/);
}

/** How to start our host for a tool. The host is compiled against the tool's jars once, into the cache. */
export async function hostCommand(tool: JavaTool, settings: Pick<Settings, 'tools'>): Promise<HostCommand> {
  const jars = jarsOf(tool, settings);
  if (jars === undefined) {
    const named = settings.tools[tool];
    return { outcome: 'missing', reason: named ? `there are no jars in ${named}` : 'its jars are not installed' };
  }
  const version = await javaVersion(settings);
  if (version === undefined) return { outcome: 'missing', reason: 'there is no Java' };

  const java = settings.tools.java ?? 'java';
  const { host } = JAVA_TOOLS[tool];
  const sources = [host, 'JsonLines'].map((name) => shippedFile('infra/tools/java', `${name}.java`));
  const digest = createHash('sha256').update([version, ...jars.paths].join('\n'));
  for (const source of sources) digest.update(await readFile(source));
  const classes = join(cacheFolder(), 'java', `${host}-${digest.digest('hex').slice(0, 12)}`);
  try {
    if (!existsSync(classes)) await compile(java, sources, jars.paths, classes);
  } catch (thrown) {
    return {
      outcome: 'missing',
      reason: `Java ${version} cannot compile the program that runs it (${messageOf(thrown)})`,
    };
  }
  const args = [...JVM_OPTIONS, ...PROPERTIES, '-cp', [classes, ...jars.paths].join(delimiter), host];
  return { outcome: 'ready', command: { program: java, args, env: ENV } };
}

async function compile(java: string, sources: string[], jars: readonly string[], target: string): Promise<void> {
  await mkdir(dirname(target), { recursive: true });
  const draft = await mkdtemp(`${target}.`);
  try {
    // As a module, because Debian's Java runtime has the compiler but no `javac`.
    const compiler = ['-m', 'jdk.compiler/com.sun.tools.javac.Main', '-proc:none', '-XDignore.symbol.file'];
    const args = [...JVM_OPTIONS, ...compiler, '-cp', jars.join(delimiter), '-d', draft, ...sources];
    const run = await runProgram({ program: java, args, env: ENV }, { timeLimitMs: timeLimitFor(0) });
    if (run.outcome === 'failed') throw new Error(run.reason);
    if (run.exitCode !== 0) throw new Error(`${run.stderr}${run.stdout}`.trim().split('\n', 2).join(' '));
    await chmod(draft, 0o755);
    await rename(draft, target).catch((thrown: unknown) => {
      // Another process may have been quicker.
      if (!existsSync(target)) throw thrown;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
