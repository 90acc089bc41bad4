import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { liveClaims, makeClaim, withLock } from './claims';
import { refuseIfOccupiedByStranger } from './occupancy';
import { isRunning } from './process-mark';
import { endProcess, type Launch, startServer, stopServer } from './server-process';
import { lastRecord, runningServer, type ServerRecord } from './server-record';
import { standGuard } from './stand-guard';

export interface SharedServer {
  readonly port: number;
  /** Stops the server, unless another command still uses it. */
  release(): Promise<void>;
}

const WATCH_MS = 2000;

/**
 * Uses the server that is kept in `folder`, and starts it if no other command has. `prepare` runs only then, and
 * never in two commands at once. A server that dies while it is in use is started again.
 */
export async function shareServer(folder: string, prepare: () => Promise<Launch>): Promise<SharedServer> {
  // Before any claim is looked at: those of another container would pass for dead ones, and be cleared away.
  await refuseIfOccupiedByStranger(folder);
  const claim = makeClaim(join(folder, 'users'));
  const guard = standGuard(folder);
  let server: ServerRecord | undefined;
  let watch: NodeJS.Timeout | undefined;
  let reviving: Promise<unknown> | undefined;

  const ensureRunning = (): Promise<ServerRecord> =>
    withLock(join(folder, 'lock'), async () => {
      server = runningServer(folder);
      if (!server?.ready) {
        await stopServer(folder);
        server = await startServer(folder, await prepare());
      }
      guard.watchOver(server);
      return server;
    });

  function reviveIfDead(): void {
    if (reviving || (server && isRunning(server.mark)) || !existsSync(folder)) return;
    // If this fails, the server's log says why, its users report the outage, and the next turn tries again.
    reviving = ensureRunning()
      .catch(() => undefined)
      .finally(() => (reviving = undefined));
  }

  async function release(): Promise<void> {
    clearInterval(watch);
    await reviving;
    claim.withdraw();
    await stopIfUnused(folder, server);
    await guard.dismiss();
  }

  try {
    const { port } = await ensureRunning();
    watch = setInterval(reviveIfDead, WATCH_MS).unref();
    return { port, release };
  } catch (error) {
    await release();
    throw error;
  }
}

/** `lastKnown` is the only way to the server when its home has been deleted under it. */
export async function stopIfUnused(folder: string, lastKnown?: ServerRecord): Promise<void> {
  if (existsSync(folder)) {
    await withLock(join(folder, 'lock'), async () => {
      if (liveClaims(join(folder, 'users')).length === 0) await stopServer(folder);
    });
  }
  if (lastKnown && lastRecord(folder)?.mark !== lastKnown.mark) await endProcess(lastKnown.mark, lastKnown.stopSignal);
}
