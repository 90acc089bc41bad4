import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../home/settings';
import { toolbox } from '../toolbox/toolbox';
import { LOOPBACK } from './free-port';
import type { Launch } from './server-process';
import { shareServer } from './shared-server';

export async function embeddedTemporal(
  folder: string,
  logFile: string,
  tools: Settings['tools'],
): Promise<{ address: string; namespace: string; release(): Promise<void> }> {
  const data = join(folder, 'data');
  const startedOnce = join(folder, 'started-once');
  const server = await shareServer(folder, async (): Promise<Launch> => {
    const program = tools.temporal ?? (await toolbox('core', tools.python)).program('temporal');
    return {
      title: 'Temporal',
      logFile,
      cwd: folder,
      // What it has acknowledged is in SQLite already, and its orderly way out adds over a second to every command.
      stopSignal: 'SIGKILL',
      readyLine: /Server: +\S+:\d+/,
      command(port) {
        // Temporal makes its tables only in a new file, so one that a first start left half made is of no use.
        if (!existsSync(startedOnce)) rmSync(data, { recursive: true, force: true });
        mkdirSync(data, { recursive: true });
        return [
          ...[program, 'server', 'start-dev', '--headless', '--ip', LOOPBACK, '--port', String(port)],
          // A relative path: it goes into a URL as it is, where a "?" or "%" in the home's name would be misread.
          ...['--db-filename', 'data/temporal.db', '--sqlite-pragma', 'journal_mode=WAL'],
          ...['--disable-config-file', '--disable-config-env', '--log-level', 'error'],
        ];
      },
      afterStart: () => writeFileSync(startedOnce, '', { flush: true }),
    };
  });
  return { ...server, address: `${LOOPBACK}:${server.port}`, namespace: 'default' };
}
