import { hash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { paired } from '../../domain/batches';
import type { Fixity } from '../../domain/digests';
import { BadInput, messageOf, Outage } from '../../domain/failures';
import { digestFiles } from './digest-files';
import { isAbsence } from './disc';
import type { DigestOutcome } from './outcomes';
import type { Transfer } from './transfer';

/** A file on this machine, and what it is said to hold. */
export interface LocalContent extends Fixity {
  readonly localPath: string;
}

export function matches(found: DigestOutcome, { size, sha256 }: Pick<Fixity, 'size' | 'sha256'>): boolean {
  return found.outcome === 'read' && found.size === size && found.digests.sha256 === sha256;
}

export async function requireUnchanged(files: readonly LocalContent[], transfer: Transfer): Promise<void> {
  const wanted = files.map(({ localPath, size }) => ({ path: localPath, size, algorithms: ['sha256'] as const }));
  for (const [file, found] of paired(files, await digestFiles(wanted, transfer))) {
    if (found.outcome === 'unreadable') throw sourceUnreadable(file, found.reason);
    if (!matches(found, file)) throw sourceChanged(file);
  }
}

/** Reads and hashes on the calling thread, so it is only for a small file. */
export function readUnchanged(file: LocalContent): Buffer {
  let bytes: Buffer | undefined;
  try {
    const status = lstatSync(file.localPath);
    if (status.isFile() && status.size === file.size) bytes = readFileSync(file.localPath);
  } catch (thrown) {
    if (!isAbsence(thrown)) throw sourceUnreadable(file, messageOf(thrown));
  }
  if (bytes === undefined || hash('sha256', bytes) !== file.sha256) throw sourceChanged(file);
  return bytes;
}

export function sourceChanged({ localPath }: LocalContent): BadInput {
  return new BadInput(
    'source-changed',
    `${localPath} is gone, or no longer matches its digest, so it was not stored. It must be prepared again.`,
  );
}

export function sourceUnreadable({ localPath }: LocalContent, reason: string): Outage {
  return new Outage('disc-failing', `Cannot read ${localPath} (${reason}). Check the disc and its rights.`);
}
