import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, Outage } from '../../domain/failures';
import { freePort } from './free-port';
import { occupy, vacate } from './occupancy';
import { isRunning, markOf, pidOf, type ProcessMark } from './process-mark';
import { lastRecord, runningServer, type ServerRecord, writeRecord } from './server-record';

/** How to run one server. */
export interface Launch {
  readonly title: string;
  readonly logFile: string;
  readonly cwd: string;
  readonly account?: { readonly uid: number; readonly gid: number };
  readonly stopSignal: NodeJS.Signals;
  /** Called before each attempt to start. */
  command(port: number): string[];
  /** What the server writes to its log once it takes requests. */
  readonly readyLine: RegExp;
  /** Ends before any command is given the server. */
  afterStart?(port: number): Promise<void> | void;
}

/** Another program can take the port first, and the children of a killed server need a moment to notice. */
const ATTEMPTS = 5;
/** Long enough to replay a database's journal on a slow disc. */
const START_SECONDS = 300;
const STOP_SECONDS = 60;
const POLL_MS = 5;
const MAX_LOG_BYTES = 1024 * 1024;

/** The server waits here until it is on record. If the command dies before that, the server never starts. */
const GATE = 'read -r go && exec "$@"';

/** Starts it on the port that it had before, if it can, so that a command which was using it finds it again. */
export async function startServer(folder: string, launch: Launch): Promise<ServerRecord> {
  for (let attempt = 1; ; attempt++) {
    const log = openLog(launch.logFile);
    const record = await spawnServer(folder, launch, log.descriptor).finally(() => closeSync(log.descriptor));
    const deadline = performance.now() + START_SECONDS * 1000;
    while (record && isRunning(record.mark) && performance.now() < deadline) {
      if (launch.readyLine.test(log.written())) {
        await launch.afterStart?.(record.port);
        writeRecord(folder, { ...record, ready: true });
        return { ...record, ready: true };
      }
      await sleep(POLL_MS);
    }
    await stopServer(folder);
    if (attempt === ATTEMPTS || performance.now() >= deadline) {
      const lastLines = log.written().trim().split('\n').slice(-5).join('\n');
      throw new Outage('service-not-started', `${launch.title} did not start. ${launch.logFile} ends:\n${lastLines}`);
    }
    await sleep(attempt * 200);
  }
}

export async function stopServer(folder: string): Promise<void> {
  const record = runningServer(folder);
  if (!record) return;
  try {
    writeRecord(folder, { ...record, ready: false });
  } finally {
    await endProcess(record.mark, record.stopSignal);
    vacate(folder);
  }
}

export async function endProcess(mark: ProcessMark, politeSignal: NodeJS.Signals): Promise<void> {
  for (const signal of [politeSignal, 'SIGKILL']) {
    try {
      if (isRunning(mark)) process.kill(pidOf(mark), signal);
    } catch (error) {
      if (codeOf(error) !== 'ESRCH') throw error;
    }
    const deadline = performance.now() + STOP_SECONDS * 1000;
    while (isRunning(mark) && performance.now() < deadline) await sleep(POLL_MS);
  }
}

async function spawnServer(folder: string, launch: Launch, log: number): Promise<ServerRecord | undefined> {
  const port = await freePort(lastRecord(folder)?.port);
  const occupancy = occupy(folder);
  const child = spawn('/bin/sh', ['-c', GATE, launch.title, ...launch.command(port)], {
    ...launch.account,
    cwd: launch.cwd,
    // None of the command's keys, and no PGPORT or TEMPORAL_ADDRESS that was meant for another server.
    env: { PATH: process.env.PATH },
    // In a session of its own, so that Ctrl-C on one command does not take the server from the others.
    detached: true,
    stdio: ['pipe', log, log, occupancy],
  });
  if (occupancy !== undefined) closeSync(occupancy);
  await once(child, 'spawn');
  child.unref();
  const gate = child.stdin?.on('error', () => undefined);
  try {
    const mark = markOf(child.pid ?? 0);
    if (mark === undefined) return undefined;
    const record = { mark, port, ready: false, stopSignal: launch.stopSignal };
    writeRecord(folder, record);
    gate?.write('go\n');
    return record;
  } finally {
    gate?.end();
  }
}

function openLog(file: string): { descriptor: number; written(): string } {
  mkdirSync(dirname(file), { recursive: true });
  if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES) renameSync(file, `${file}.1`);
  const descriptor = openSync(file, 'a', 0o600);
  const start = statSync(file).size;
  return { descriptor, written: () => readFileSync(file).toString('utf8', start) };
}
