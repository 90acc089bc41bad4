import { type FileHandle, mkdir, open, rm } from 'node:fs/promises';
import type { Fixity } from '../../domain/digests';
import { Digester } from './digester';
import { onDisc } from './disc';
import { folderAbove, type SystemPath } from './system-path';

export type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

const BLOCK_BYTES = 256 * 1024;

/** Writes a generated file of any size, text as UTF-8. See `writeChunks`. */
export async function writeHashed(path: SystemPath, chunks: Chunks): Promise<Fixity> {
  const digester = new Digester(['md5', 'sha256']);
  await writeChunks(path, chunks, (block) => digester.update(block));
  const { size, digests } = digester.finish();
  return { size, ...digests };
}

/**
 * Makes the file's folders, and replaces a leftover without writing through it, as it may be a hard link. After a
 * failure there is no file: the disc's failure is an `Outage`, and that of `chunks` is passed on as it is.
 */
export async function writeChunks(path: SystemPath, chunks: Chunks, onBlock: (block: Buffer) => void): Promise<void> {
  const file = await onDisc(path, create(path));
  try {
    for await (const block of inBlocks(chunks)) {
      onBlock(block);
      await onDisc(path, file.writeFile(block));
    }
    await onDisc(path, file.close());
  } catch (thrown) {
    await Promise.allSettled([file.close(), rm(path, { force: true })]);
    throw thrown;
  }
}

async function create(path: SystemPath): Promise<FileHandle> {
  await mkdir(folderAbove(path), { recursive: true });
  await rm(path, { force: true });
  return open(path, 'wx');
}

/** A METS comes in millions of small pieces. Each block is valid only until the next is asked for. */
async function* inBlocks(chunks: Chunks): AsyncGenerator<Buffer> {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let filled = 0;
  for await (const chunk of chunks) {
    let rest = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    while (filled + rest.length >= BLOCK_BYTES) {
      block.set(rest.subarray(0, BLOCK_BYTES - filled), filled);
      rest = rest.subarray(BLOCK_BYTES - filled);
      filled = 0;
      yield block;
    }
    block.set(rest, filled);
    filled += rest.length;
  }
  if (filled > 0) yield block.subarray(0, filled);
}
