import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRunning, type ProcessMark } from './process-mark';

/** What the commands on one home know of the server that was started last. */
export interface ServerRecord {
  readonly mark: ProcessMark;
  readonly port: number;
  /** False while it starts or stops: a command that finds it so knows that another died halfway. */
  readonly ready: boolean;
  readonly stopSignal: NodeJS.Signals;
}

type Written = ServerRecord & { readonly folder: string };

export function writeRecord(folder: string, record: ServerRecord): void {
  const written: Written = { ...record, folder: identityOf(folder) };
  writeFileSync(join(folder, 'server.json.new'), JSON.stringify(written));
  renameSync(join(folder, 'server.json.new'), join(folder, 'server.json'));
}

export function lastRecord(folder: string): Written | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'server.json'), 'utf8')) as Written;
  } catch {
    // A power cut can leave the file empty, and then no server is running either.
    return undefined;
  }
}

/** The copy of a home has a copy of the record too, and must not take the original's server for its own. */
export function runningServer(folder: string): ServerRecord | undefined {
  const record = lastRecord(folder);
  if (!record) return undefined;
  return record.folder === identityOf(folder) && isRunning(record.mark) ? record : undefined;
}

function identityOf(folder: string): string {
  const { dev, ino } = statSync(folder, { bigint: true });
  return `${dev}:${ino}`;
}
