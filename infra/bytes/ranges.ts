import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import type { Fixity } from '../../domain/digests';
import { messageOf } from '../../domain/failures';
import { isAbsence } from './disc';
import { type LocalContent, sourceChanged, sourceUnreadable } from './local-content';
import { runPasses } from './pool';
import type { Transfer } from './transfer';

const CHUNK_BYTES = 256 * 1024;

export async function fixityOfRange(
  file: LocalContent,
  offset: number,
  size: number,
  transfer: Transfer,
): Promise<Fixity> {
  const [passed] = await runPasses([{ path: file.localPath, offset, size, algorithms: ['md5', 'sha256'] }], transfer);
  if (passed?.outcome === 'unreadable') throw sourceUnreadable(file, passed.reason);
  const { md5, sha256 } = passed?.outcome === 'read' ? passed.digests : {};
  if (md5 === undefined || sha256 === undefined) throw sourceChanged(file);
  return { size, md5, sha256 };
}

/** Exactly `size` bytes, or a failure that names the file. */
export function rangeOf(file: LocalContent, offset: number, size: number, transfer: Transfer): Readable {
  async function* chunks(): AsyncGenerator<Buffer> {
    const stream = createReadStream(file.localPath, {
      start: offset,
      end: offset + size - 1,
      highWaterMark: CHUNK_BYTES,
    });
    for await (const chunk of blaming(file, stream)) {
      yield chunk;
      transfer.onProgress?.({ files: 0, bytes: chunk.length });
    }
    if (stream.bytesRead !== size) throw sourceChanged(file);
  }
  return Readable.from(chunks(), { objectMode: false });
}

async function* blaming(file: LocalContent, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  try {
    for await (const chunk of chunks) yield chunk;
  } catch (thrown) {
    throw isAbsence(thrown) ? sourceChanged(file) : sourceUnreadable(file, messageOf(thrown));
  }
}
