import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Algorithm } from '../../domain/digests';
import { messageOf } from '../../domain/failures';
import { Digester, type Measured } from '../bytes/digester';
import type { SystemPath } from '../bytes/system-path';
import type { Transfer } from '../bytes/transfer';
import { writeChunks } from '../bytes/write-hashed';
import { answerOf, type Bucket, PAUSES_MS } from './bucket';

export interface Download {
  readonly size: number;
  /** To the second. */
  readonly modified: Date;
  /** All of the object, or an error: never a part that looks whole. It must be read or destroyed. */
  readonly body: Readable;
}

/** Nothing, if the bucket is there and lacks the key. It takes a GET to tell: to a HEAD, both are `NotFound`. */
export async function download(bucket: Bucket, key: string, signal?: AbortSignal): Promise<Download | undefined> {
  const get = (headers: Record<string, string>, status: number): Promise<IncomingMessage> => {
    const request = { method: 'GET', bucketName: bucket.name, objectName: key, headers };
    return bucket.call(key, (client) => client.makeRequestAsync(request, '', [status]), signal);
  };

  let response: IncomingMessage;
  try {
    response = await get({}, 200);
  } catch (thrown) {
    if (answerOf(thrown) === 'NoSuchKey') return undefined;
    throw thrown;
  }
  const { 'content-length': length, 'last-modified': modified = 0, etag } = response.headers;
  const size = Number(length);
  if (!Number.isInteger(size)) {
    response.destroy();
    throw bucket.unreachable(key, 'the answer does not say how long it is');
  }

  /** After a cut it goes on from the same byte of the same object, for as long as it gets any further. */
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let received = 0, setbacks = 0; ; setbacks++) {
      let reason = 'the answer was cut short';
      try {
        for await (const chunk of response as AsyncIterable<Buffer>) {
          received += chunk.length;
          setbacks = 0;
          yield chunk;
        }
      } catch (thrown) {
        reason += `: ${messageOf(thrown)}`;
      }
      if (received === size || body.destroyed) return;
      signal?.throwIfAborted();
      const pause = PAUSES_MS[setbacks];
      if (pause === undefined) throw bucket.unreachable(key, reason);
      await sleep(pause);
      response = await get({ range: `bytes=${received}-`, ...(etag === undefined ? {} : { 'if-match': etag }) }, 206);
    }
  }

  const body = Readable.from(chunks(), { objectMode: false }).once('close', () => response.destroy());
  return { size, modified: new Date(modified), body };
}

/** Reads a download to its end, hashing it, and writing it if there is a destination. */
export async function receive<Named extends Algorithm>(
  { body }: Download,
  wanted: { algorithms: readonly Named[]; destination?: SystemPath; headBytes?: number },
  transfer: Transfer,
): Promise<Measured<Named>> {
  const digester = new Digester(wanted.algorithms, new Uint8Array(wanted.headBytes ?? 0));
  function take(chunk: Buffer): void {
    digester.update(chunk);
    transfer.onProgress?.({ files: 0, bytes: chunk.length });
    transfer.signal?.throwIfAborted();
  }

  try {
    if (wanted.destination !== undefined) await writeChunks(wanted.destination, body, take);
    else for await (const chunk of body) take(chunk as Buffer);
    return digester.finish();
  } finally {
    body.destroy();
  }
}
