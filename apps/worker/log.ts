import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { DefaultLogger, makeTelemetryFilterString, Runtime } from '@temporalio/worker';
import type { Home } from '../../infra/home/home';

/** Said at every start, of the queue that carries only activities. */
const EXPECTED = 'No workflows registered';

/** Temporal's messages go to the home's `worker.log`, since the terminal is for results and progress. Once in a process. */
export function logWorkerTo(home: Home): void {
  mkdirSync(home.logs, { recursive: true });
  const logger = new DefaultLogger('WARN', ({ level, message, meta }) => {
    if (message.startsWith(EXPECTED)) return;
    const details = inspect({ ...meta, taskToken: undefined }, { breakLength: Infinity, depth: 3 });
    try {
      appendFileSync(join(home.logs, 'worker.log'), `${new Date().toISOString()} ${level} ${message} ${details}\n`);
    } catch {
      // A full disc must not stop the worker that is waiting for room on it.
    }
  });
  const filter = makeTelemetryFilterString({ core: 'WARN', other: 'ERROR' });
  Runtime.install({ logger, shutdownSignals: [], telemetryOptions: { logging: { filter, forward: {} } } });
}
