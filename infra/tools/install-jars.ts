import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Outage, UsageError } from '../../domain/failures';
import type { Settings } from '../home/settings';
import { withLock } from '../services/claims';
import { cachedJarsFolder, JAVA_TOOLS, type JavaTool, pomOf } from './java/jars';
import { runProgram } from './process/run-program';
import { versionOf } from './process/version-of';

const COPY_DEPENDENCIES = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
const TIME_LIMIT_MS = 20 * 60_000;

export function mavenVersion(settings: Pick<Settings, 'tools'>): Promise<string | undefined> {
  return versionOf({ program: settings.tools.maven ?? 'mvn', args: ['--version'] }, /Apache Maven ([\d.]+)/);
}

/** Fetches JHOVE and veraPDF through Maven into the user's cache. What is there, or named in the settings, is left. */
export async function installJars(
  onProgress: (message: string) => void,
  settings: Pick<Settings, 'tools'> = { tools: {} },
): Promise<void> {
  for (const tool of Object.keys(JAVA_TOOLS) as JavaTool[]) {
    const folder = cachedJarsFolder(tool);
    if (settings.tools[tool] !== undefined || existsSync(folder)) continue;
    if ((await mavenVersion(settings)) === undefined) {
      throw new UsageError(
        'maven-missing',
        'JHOVE and veraPDF are fetched with Maven, which does not run here. Install it with Java (on Debian or ' +
          'Ubuntu: apt install maven), or give its path as tools.maven in legajo.yaml.',
      );
    }
    await withLock(join(dirname(folder), 'locks', tool), async () => {
      if (existsSync(folder)) return;
      onProgress(`Fetching ${JAVA_TOOLS[tool].name} with Maven.`);
      await fetchInto(folder, tool, settings.tools.maven ?? 'mvn');
    });
  }
}

/** The folder gets its name only when it is whole. */
async function fetchInto(folder: string, tool: JavaTool, maven: string): Promise<void> {
  const draft = `${folder}.${process.pid}`;
  const args = [
    ...['--batch-mode', '--quiet', '--strict-checksums', '--file', pomOf(tool)],
    ...[COPY_DEPENDENCIES, '-DincludeScope=runtime', `-DoutputDirectory=${draft}`],
  ];
  try {
    const run = await runProgram({ program: maven, args }, { timeLimitMs: TIME_LIMIT_MS });
    if (run.outcome === 'exited' && run.exitCode === 0) {
      await rename(draft, folder);
      return;
    }
    const reason =
      run.outcome === 'failed' ? run.reason : (/\[ERROR\] (.*)/.exec(run.stdout)?.[1] ?? run.stderr.trim());
    throw new Outage(
      'jars-not-installed',
      `${JAVA_TOOLS[tool].name} could not be fetched: ${reason}\n` +
        'Check that Maven can reach its repository, then run the command again.',
    );
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
