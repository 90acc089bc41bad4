import { realpath, stat } from 'node:fs/promises';
import { messageOf, UsageError } from '../../domain/failures';
import { identifierIn } from '../../domain/package/identifiers';
import { oneLine } from '../../domain/wording';
import { filesOf, type VersionedFile } from '../../infra/catalogue/files';
import { findPackage } from '../../infra/catalogue/packages';
import { fixityOfFile } from '../../infra/staging/fixity-of-file';
import type { EngineContext } from './context';
import type { RunKey } from './engine';
import { startRevisions } from './revisions';

export interface AttachmentOrder {
  readonly reference: string;
  /** The file that was converted: its UUID or a prefix of it, its path in the package, or its delivered name. */
  readonly object: string;
  /** The result, where the workers can read it. */
  readonly path: string;
  readonly tool: string;
}

/** Starts the run that puts a file which somebody converted by hand in its source's place. */
export async function startAttachment(
  context: EngineContext,
  order: AttachmentOrder,
  signal: AbortSignal,
): Promise<RunKey> {
  const { db } = context.archive.catalogue;
  const tool = oneLine(order.tool).trim();
  if (tool === '') throw new UsageError('no-tool', 'Name the program that made the file, and its version.');
  const record = await findPackage(db, order.reference);
  const objectId = objectCalled(order.object, await filesOf(db, record.id, record.version));
  const path = await requireFile(order.path);
  const file = { path, ...(await fixityOfFile(path, signal)) };
  return startRevisions(context, [{ packageId: record.id, change: { kind: 'attachment', objectId, file, tool } }]);
}

function objectCalled(reference: string, files: readonly VersionedFile[]): string {
  const id = identifierIn(reference) ?? reference.toLowerCase();
  const ending = `/${reference.normalize('NFC')}`;
  const named = files.filter(({ originalName }) => originalName?.normalize('NFC').replace(/^/, '/').endsWith(ending));
  const [first, second] =
    named.length > 0 ? named : files.filter(({ objectId }) => id !== '' && objectId?.startsWith(id));
  if (second)
    throw new UsageError('ambiguous-object', `"${reference}" fits ${first?.path} and ${second.path}. Give the UUID.`);
  if (first?.objectId !== undefined) return first.objectId;
  throw new UsageError('unknown-object', `The package has no file "${reference}". "legajo packages show" lists them.`);
}

async function requireFile(given: string): Promise<string> {
  const path = await realpath(given).catch((thrown: unknown) => {
    throw new UsageError('no-such-path', `${given} cannot be read (${messageOf(thrown)}).`);
  });
  if (!(await stat(path)).isFile()) throw new UsageError('not-a-file', `${given} is not a file.`);
  return path;
}
