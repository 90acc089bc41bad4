import { hash, randomUUID } from 'node:crypto';
import { paired } from '../../domain/batches';
import type { Fixity } from '../../domain/digests';
import { Outage } from '../../domain/failures';
import { fixityOf } from '../bytes/digester';
import { type LocalContent, matches, requireUnchanged } from '../bytes/local-content';
import type { DigestOutcome } from '../bytes/outcomes';
import { type Transfer, uncounted } from '../bytes/transfer';
import type { Storage } from './storage';
import { INCOMING, inside } from './store-paths';

type Written = { readonly path: string; readonly localPath?: string } & Fixity;

export async function writeFile(
  storage: Storage,
  path: string,
  content: Buffer | LocalContent,
  transfer: Transfer,
): Promise<void> {
  async function writeAt(target: string): Promise<void> {
    if (Buffer.isBuffer(content)) {
      await storage.writeBytes(target, content);
      transfer.onProgress?.({ files: 1, bytes: content.length });
    } else await storage.write([{ ...content, path: target }], transfer);
    await storage.disc?.flush([target], uncounted(transfer));
    await readBack(storage, [{ ...(Buffer.isBuffer(content) ? fixityOf(content) : content), path: target }], transfer);
  }

  if (storage.disc === undefined) return writeAt(path);
  const draft = await freshDraftOf(storage, path);
  try {
    await writeAt(draft);
    await storage.disc.move(draft, path);
  } catch (thrown) {
    await Promise.allSettled([storage.remove([draft])]);
    throw thrown;
  }
}

/** The drafts of one path share a stem, so that a try clears what a killed one left, and never writes into another's. */
async function freshDraftOf(storage: Storage, path: string): Promise<string> {
  const stem = inside(INCOMING, hash('sha256', path).slice(0, 32));
  const left = (await storage.listLevel(INCOMING)).files.filter((file) => file.path.startsWith(stem));
  if (left.length > 0) await storage.remove(left.map((file) => file.path));
  return `${stem}-${randomUUID()}.part`;
}

/** Each file with what the store holds at its path. */
export async function compare<File extends Written>(
  storage: Storage,
  files: readonly File[],
  transfer: Transfer,
): Promise<[File, DigestOutcome][]> {
  const wanted = files.map(({ path, size }) => ({ path, size, algorithms: ['sha256'] as const }));
  return paired(files, await storage.scan(wanted, uncounted(transfer)));
}

/** The store is blamed for a wrong copy only once its source is found to be right. */
export async function readBack(storage: Storage, files: readonly Written[], transfer: Transfer): Promise<void> {
  const wrong = (await compare(storage, files, transfer)).find(([file, found]) => !matches(found, file));
  if (wrong === undefined) return;
  const [file, found] = wrong;
  if (found.outcome === 'unreadable') throw cannotCompare(file.path, found.reason);
  if (file.localPath !== undefined)
    await requireUnchanged([{ ...file, localPath: file.localPath }], uncounted(transfer));
  const fault = found.outcome === 'missing' ? 'was gone' : 'held other bytes';
  throw new Outage(
    'read-back-failed',
    `${file.path} was written, but ${fault} when read back. Check the store's medium.`,
  );
}

export function cannotCompare(path: string, reason: string): Outage {
  return new Outage('read-back-failed', `${path} could not be read back from the store: ${reason}`);
}
