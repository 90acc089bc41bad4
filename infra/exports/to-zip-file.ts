import { codeOf } from '../../domain/failures';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import type { Transfer } from '../bytes/transfer';
import { writeChunks } from '../bytes/write-hashed';
import type { Consignment } from './consignment';
import { BROKEN_OFF } from './outlet';
import { publishFile } from './publish-file';
import { type ZipEntry, zipOf } from './zip';

/** Each file is read once. Should a large one prove damaged on the way, the ZIP is begun again, reading ahead. */
export async function writeZipFile(
  consignments: readonly Consignment[],
  path: DeliveredPath,
  track: () => Transfer,
): Promise<void> {
  const write = (verifyFirst: boolean): Promise<void> =>
    publishFile(path, (draft) => {
      const transfer = track();
      const entries = consignments.flatMap((each) => each.zipEntries({ verifyFirst, signal: transfer.signal }));
      const { bytes } = zipOf(
        entries.map((entry) => ({ ...entry, bytes: () => counted(entry, transfer) })),
        new Date(),
      );
      return writeChunks(draft, bytes, () => transfer.signal?.throwIfAborted());
    });
  try {
    await write(false);
  } catch (thrown) {
    if (codeOf(thrown) !== BROKEN_OFF) throw thrown;
    await write(true);
  }
}

async function* counted(entry: ZipEntry, transfer: Transfer): AsyncGenerator<Buffer> {
  for await (const chunk of entry.bytes()) {
    transfer.onProgress?.({ files: 0, bytes: chunk.length });
    yield chunk;
  }
  transfer.onProgress?.({ files: 1, bytes: 0 });
}
