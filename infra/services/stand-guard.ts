import { spawn } from 'node:child_process';
import { shippedFile } from '../installation';
import { ownMark } from './process-mark';
import type { ServerRecord } from './server-record';

export interface Guard {
  watchOver(server: ServerRecord): void;
  dismiss(): Promise<void>;
}

/** A shell costs next to nothing while it waits. Its input ends when this process does, however that comes about. */
const WAIT_THEN_RUN = 'while read -r line; do server=$line; done; exec "$@" "$server"';

/** Sees to it that the server in `folder` is stopped even if this process is killed. */
export function standGuard(folder: string): Guard {
  const clearUp = [process.execPath, shippedFile('dist/infra/services/clear-up.js'), folder, ownMark()];
  const shell = spawn('/bin/sh', ['-c', WAIT_THEN_RUN, 'legajo-guard', ...clearUp], {
    cwd: '/',
    env: {},
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const ended = new Promise((resolve) => shell.on('exit', resolve).on('error', resolve));
  shell.unref();
  shell.stdin.on('error', () => undefined);

  return {
    watchOver: (server) => shell.stdin.write(`${JSON.stringify(server)}\n`),
    async dismiss() {
      shell.ref();
      shell.kill('SIGKILL');
      await ended;
    },
  };
}
