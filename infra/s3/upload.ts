import type { Readable } from 'node:stream';
import type { Client } from 'minio';
import type { Fixity } from '../../domain/digests';
import { BadInput } from '../../domain/failures';
import { mapConcurrently } from '../bytes/concurrently';
import { fixityOf } from '../bytes/digester';
import { type LocalContent, readUnchanged, requireUnchanged } from '../bytes/local-content';
import { fixityOfRange, rangeOf } from '../bytes/ranges';
import { type Transfer, uncounted } from '../bytes/transfer';
import { answerOf, type Bucket } from './bucket';
import { escape } from './listing';

const MIB = 1024 * 1024;
/** Up to here, a stream and a turn in the pool cost more than the bytes do. */
const SMALL_FILE_BYTES = MIB / 4;
const LEAST_PART_BYTES = 16 * MIB;
const MOST_PART_BYTES = 5 * 1024 * MIB;
const MOST_PARTS = 10_000;
const PARTS_AT_ONCE = 3;

interface Body extends Fixity {
  open(): Readable | Buffer;
}

export function partSizeFor(size: number): number {
  return Math.max(LEAST_PART_BYTES, Math.ceil(size / MOST_PARTS / MIB) * MIB);
}

export async function uploadBytes(bucket: Bucket, key: string, bytes: Buffer): Promise<void> {
  await bucket.call(key, (client) => put(client, bucket, key, '', { ...fixityOf(bytes), open: () => bytes }));
}

/**
 * The object appears whole or not at all, and only if the file is what it is said to be. minio's `putObject` is no use
 * here: it holds whole parts in memory, never counts the bytes, and hangs when its source fails.
 */
export async function uploadFile(bucket: Bucket, key: string, file: LocalContent, transfer: Transfer): Promise<void> {
  const partSize = partSizeFor(file.size);
  if (partSize > MOST_PART_BYTES) {
    throw new BadInput('file-too-large', `${file.localPath} is over S3's limit of 10,000 parts of 5 GiB. Split it.`);
  }
  if (file.size <= SMALL_FILE_BYTES) {
    const bytes = readUnchanged(file);
    await bucket.call(key, (client) => put(client, bucket, key, '', { ...file, open: () => bytes }), transfer.signal);
    transfer.onProgress?.({ files: 0, bytes: file.size });
    return;
  }
  await requireUnchanged([file], uncounted(transfer));

  async function send(offset: number, part: Fixity, query: string): Promise<string | undefined> {
    const body = { ...part, open: () => rangeOf(file, offset, part.size, uncounted(transfer)) };
    const etag = await bucket.call(key, (client) => put(client, bucket, key, query, body), transfer.signal);
    transfer.onProgress?.({ files: 0, bytes: part.size });
    return etag;
  }

  if (file.size <= partSize) {
    await send(0, file, '');
    return;
  }

  await abortUploads(bucket, key, (other) => other === key);
  const uploadId = await bucket.call(key, (client) => client.initiateNewMultipartUpload(bucket.name, key, {}));
  try {
    const numbers = Array.from({ length: Math.ceil(file.size / partSize) }, (_, index) => index + 1);
    const parts = await mapConcurrently(numbers, PARTS_AT_ONCE, async (part) => {
      const offset = (part - 1) * partSize;
      const fixity = await fixityOfRange(file, offset, Math.min(partSize, file.size - offset), uncounted(transfer));
      return { part, etag: await send(offset, fixity, `partNumber=${part}&uploadId=${escape(uploadId)}`) };
    });
    await closing(
      bucket.call(key, (client) => client.completeMultipartUpload(bucket.name, key, uploadId, parts), transfer.signal),
    );
  } catch (thrown) {
    // If the server is out of reach, the next upload of this key clears the parts.
    await Promise.allSettled([abort(bucket, key, uploadId)]);
    throw thrown;
  }
}

/** The parts of an unfinished upload are in no listing, yet take room and are charged for. */
export async function abortUploads(bucket: Bucket, prefix: string, isMeant: (key: string) => boolean): Promise<void> {
  for (;;) {
    const { uploads, isTruncated } = await bucket.call(prefix, (client) =>
      client.listIncompleteUploadsQuery(bucket.name, prefix, '', '', ''),
    );
    const meant = uploads.filter(({ key }) => isMeant(key));
    for (const { key, uploadId } of meant) await abort(bucket, key, uploadId);
    if (!isTruncated || meant.length === 0) return;
  }
}

function abort(bucket: Bucket, key: string, uploadId: string): Promise<void> {
  return closing(bucket.call(key, (client) => client.abortMultipartUpload(bucket.name, key, escape(uploadId))));
}

/** When a reply is lost, the repeated request finds the upload closed already. The read-back tells how it ended. */
async function closing(request: Promise<unknown>): Promise<void> {
  try {
    await request;
  } catch (thrown) {
    if (answerOf(thrown) !== 'NoSuchUpload') throw thrown;
  }
}

/** With Content-MD5 the server refuses bytes that changed on the way. A bucket with Object Lock demands it. */
async function put(
  client: Client,
  bucket: Bucket,
  key: string,
  query: string,
  body: Body,
): Promise<string | undefined> {
  const headers = { 'content-length': body.size, 'content-md5': Buffer.from(body.md5, 'hex').toString('base64') };
  const response = await client.makeRequestStreamAsync(
    { method: 'PUT', bucketName: bucket.name, objectName: key, query, headers },
    body.size === 0 ? '' : body.open(),
    client.enableSHA256 ? body.sha256 : '',
    [200],
    bucket.location.region,
  );
  return response.resume().headers.etag;
}
