import { Readable } from 'node:stream';
import { ZipFile } from 'yazl';

export interface ZipEntry {
  readonly path: string;
  readonly size: number;
  /** Is called when the entry's turn comes. */
  bytes(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export interface Zip {
  readonly size: number;
  /** Nothing is read until this is. If an entry fails, the ZIP is left without its directory. */
  readonly bytes: AsyncIterable<Buffer>;
}

/** No less than what the directory takes for an entry, besides its name. */
const DIRECTORY_BYTES_EACH = 100;

/** Entries are stored, not deflated: masters hardly shrink, and so the size is known before the first byte. */
export function zipOf(entries: readonly ZipEntry[], modified: Date): Zip {
  const zip = new ZipFile();
  const output = zip.outputStream;
  if (!(output instanceof Readable)) throw new Error('yazl gave a stream that cannot be destroyed.');
  const fail = (thrown: Error): void => void output.destroy(thrown);
  let current: Readable | undefined;
  let start = (): void => undefined;
  const started = new Promise<void>((resolve) => (start = resolve));

  zip.on('error', fail);
  for (const entry of entries) {
    zip.addReadStreamLazy(entry.path, { size: entry.size, mtime: modified, compress: false }, (give) => {
      void started.then(() => {
        if (output.destroyed) return;
        current = Readable.from(entry.bytes(), { objectMode: false }).on('error', fail);
        give(null, current);
      });
    });
  }

  // yazl foretells a ZIP64 ending for a directory of 64 KiB, but writes one only at 4 GiB. Asking for it makes both agree.
  const directory = entries.reduce((sum, { path }) => sum + Buffer.byteLength(path) + DIRECTORY_BYTES_EACH, 0);
  let size = 0;
  zip.end({ forceZip64Format: directory >= 0xffff, comment: '' }, (total?: number) => (size = total ?? 0));

  async function* bytes(): AsyncGenerator<Buffer> {
    start();
    try {
      yield* output as AsyncIterable<Buffer>;
    } finally {
      current?.destroy();
    }
  }
  return { size, bytes: bytes() };
}
