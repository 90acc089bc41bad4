import { once } from 'node:events';
import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { mediaTypeOf } from '../../domain/exports/media-type';
import { Failure, messageOf, UsageError } from '../../domain/failures';
import { zipOf } from '../../infra/exports/zip';
import type { Context } from './context';
import { select, type Selection, selectOne } from './export-selection';

export interface Download {
  /** A name to save it under. Like every name in a package, it is plain ASCII. */
  readonly name: string;
  readonly mediaType: string;
  readonly size: number;
  /** Read it or destroy it. If it fails, the connection must be cut, never ended as if it were whole. */
  readonly body: Readable;
}

export interface FileOrder {
  readonly reference: string;
  /** Its path from the bag's root, or its UUID. */
  readonly file: string;
  readonly atVersion?: number;
}

type Log = (failure?: string) => Promise<void>;

export async function downloadZip(context: Context, selection: Selection): Promise<Download> {
  const { consignments } = await select(context, selection);
  const { size, bytes } = zipOf(
    consignments.flatMap((each) => each.zipEntries({})),
    new Date(),
  );
  const body = await begun(bytes, size, async (failure) => {
    for (const each of consignments) await each.logDeparture('downloaded as a ZIP', failure);
  });
  const [only, ...others] = consignments;
  return {
    name: `${only && others.length === 0 ? only.name : 'export'}.zip`,
    mediaType: 'application/zip',
    size,
    body,
  };
}

/** Rejects, before anything is sent, if a small file has no sound copy or a large one has none that can be opened. */
export async function downloadFile(context: Context, order: FileOrder): Promise<Download & { sha256: string }> {
  const consignment = await selectOne(context, order.reference, { atVersion: order.atVersion });
  const { files, record, version, outlet } = consignment;
  const file = files.find(({ path, objectId }) => path === order.file || objectId === order.file.toLowerCase());
  if (!file) throw new UsageError('unknown-file', `Version ${version} of ${record.path} has no file "${order.file}".`);

  const { path, objectId, size, sha256 } = file;
  const dissemination = {
    detail: `${path} downloaded from version ${version} of the package`,
    files: [file],
    objectId,
  };
  const body = await begun(outlet.bytes(file), size, (failure) => consignment.log(dissemination, failure));
  return { name: posix.basename(path), mediaType: mediaTypeOf(file), size, sha256, body };
}

/** Waits for the first bytes, so that a failure which is known by then can still be answered as one. */
async function begun(bytes: AsyncIterable<Buffer>, size: number, log: Log): Promise<Readable> {
  const body = Readable.from(logged(bytes, size, log), { objectMode: false });
  // A failure that comes before the caller listens stays on the stream, and must not end the process.
  body.on('error', () => undefined);
  await new Promise((resolve, reject) => {
    body.once('end', resolve);
    once(body, 'readable').then(resolve, reject);
  });
  return body;
}

/** The event is written before the last bytes go, so that no download is complete and unlogged. */
async function* logged(bytes: AsyncIterable<Buffer>, size: number, log: Log): AsyncGenerator<Buffer> {
  let [sent, isLogged] = [0, false];
  let failure: string | undefined;
  try {
    for await (const chunk of bytes) {
      sent += chunk.length;
      if (sent === size) {
        await log();
        isLogged = true;
      }
      yield chunk;
    }
  } catch (thrown) {
    if (thrown instanceof Failure) failure = messageOf(thrown);
    throw thrown;
  } finally {
    const givenUp = size === 0 ? undefined : `The download ended after ${sent} of ${size} bytes.`;
    if (!isLogged) await log(failure ?? givenUp);
  }
}
