import type { Readable } from 'node:stream';
import { Outage } from '../../domain/failures';
import { type DeliveredPath, pathFromText, pathToBytes } from '../../domain/naming/delivered-path';
import { mapConcurrently } from '../bytes/concurrently';
import type { DigestOutcome } from '../bytes/outcomes';
import type { Transfer } from '../bytes/transfer';
import { Bucket, REQUESTS_AT_ONCE, S3_UNREACHABLE, S3Refusal } from '../s3/bucket';
import { download, receive } from '../s3/download';
import { loginFrom } from '../s3/keys';
import { listKeys } from '../s3/listing';
import { formatS3Url, isS3Url, parseS3Url } from '../s3/location';
import { abortUploads, uploadBytes, uploadFile } from '../s3/upload';
import type { FileToScan, Storage, StoreKind } from './storage';
import type { FileToPut, Level, StoredFile } from './store';

export const s3Kind: StoreKind = {
  example: 's3://bucket/prefix?endpoint=http://host:port',
  accepts: isS3Url,
  normalise: (url) => formatS3Url(parseS3Url(url)),
  open: (url, storeName, env) => new S3Storage(new Bucket(parseS3Url(url), loginFrom(env, storeName))),
};

class S3Storage implements Storage {
  constructor(private readonly bucket: Bucket) {}

  /** A bucket's region, rights and retention are its owner's to choose, so a missing one is never made. */
  prepare(): Promise<void> {
    return Promise.resolve();
  }

  freeBytes(): Promise<number> {
    return Promise.resolve(Infinity);
  }

  async *list(folder: string): AsyncGenerator<StoredFile> {
    for await (const listed of listKeys(this.bucket, this.prefixOf(folder))) {
      if (listed.kind === 'object' && !isFolderMarker(listed))
        yield { path: this.pathOf(listed.key), size: listed.size };
    }
  }

  async listLevel(folder: string): Promise<Level> {
    const level: Level = { folders: [], files: [] };
    for await (const listed of listKeys(this.bucket, this.prefixOf(folder), { oneLevel: true })) {
      if (listed.kind === 'prefix') level.folders.push(this.pathOf(listed.key.slice(0, -1)));
      else if (!isFolderMarker(listed)) level.files.push({ path: this.pathOf(listed.key), size: listed.size });
    }
    return level;
  }

  async open(path: string, signal?: AbortSignal): Promise<Readable | undefined> {
    return (await download(this.bucket, this.keyOf(path), signal))?.body;
  }

  scan(files: readonly FileToScan[], transfer: Transfer): Promise<DigestOutcome[]> {
    // Waiting in turn for each of 100,000 files, from a server that is down, would take days.
    const silence = { files: 0, reason: '' };
    return mapConcurrently(files, REQUESTS_AT_ONCE, async (file): Promise<DigestOutcome> => {
      try {
        if (silence.files >= REQUESTS_AT_ONCE) return { outcome: 'unreadable', reason: silence.reason };
        const found = await this.scanOne(file, transfer);
        silence.files = 0;
        return found;
      } catch (thrown) {
        if (thrown instanceof S3Refusal) return { outcome: 'unreadable', reason: thrown.message };
        if (!(thrown instanceof Outage) || thrown.code !== S3_UNREACHABLE) throw thrown;
        silence.files++;
        silence.reason = `not tried, after several files in a row failed: ${thrown.message}`;
        return { outcome: 'unreadable', reason: thrown.message };
      } finally {
        transfer.onProgress?.({ files: 1, bytes: 0 });
      }
    });
  }

  async write(files: readonly FileToPut[], transfer: Transfer): Promise<void> {
    await mapConcurrently(files, REQUESTS_AT_ONCE, async (file) => {
      await uploadFile(this.bucket, this.keyOf(file.path), file, transfer);
      transfer.onProgress?.({ files: 1, bytes: 0 });
    });
  }

  writeBytes(path: string, bytes: Buffer): Promise<void> {
    return uploadBytes(this.bucket, this.keyOf(path), bytes);
  }

  /** One request each: minio's `removeObjects` returns its failures as if they were results. */
  async remove(paths: readonly string[]): Promise<void> {
    await mapConcurrently(paths, REQUESTS_AT_ONCE, (path) =>
      this.bucket.call(this.keyOf(path), (client) => client.removeObject(this.bucket.name, this.keyOf(path))),
    );
  }

  async removeFolder(folder: string): Promise<void> {
    const paths: string[] = [];
    for await (const { path } of this.list(folder)) paths.push(path);
    await this.remove(paths);
    await abortUploads(this.bucket, this.prefixOf(folder), (key) => key.startsWith(this.prefixOf(folder)));
  }

  private async scanOne(file: FileToScan, transfer: Transfer): Promise<DigestOutcome> {
    const found = await download(this.bucket, this.keyOf(file.path), transfer.signal);
    if (found === undefined) return { outcome: 'missing' };
    const { size, digests } = await receive(found, file, transfer);
    return { outcome: 'read', size, digests };
  }

  private keyOf(path: string): string {
    return this.bucket.keyOf(pathToBytes(path as DeliveredPath).toString());
  }

  private prefixOf(folder: string): string {
    return this.keyOf(folder === '' ? '' : `${folder}/`);
  }

  private pathOf(key: string): string {
    return pathFromText(key.slice(this.keyOf('').length));
  }
}

function isFolderMarker({ key, size }: { key: string; size: number }): boolean {
  return key.endsWith('/') && size === 0;
}
