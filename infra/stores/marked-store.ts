import type { Readable } from 'node:stream';
import { BadInput, Failure, Outage, UsageError } from '../../domain/failures';
import { type Marker, MARKER_FILE, writeMarker } from '../../domain/stores/marker';
import { discOutage } from '../bytes/disc';
import type { LocalContent } from '../bytes/local-content';
import type { DigestOutcome } from '../bytes/outcomes';
import type { Transfer } from '../bytes/transfer';
import { fetchFiles } from './fetch-files';
import { guarded, readMarker, requireOnline, STORE_OFFLINE, whyOffline } from './presence';
import { abandonPackage, putPackage } from './put-package';
import type { FileToScan, Storage } from './storage';
import type * as api from './store';
import { isIncoming, requireInsideStore, requireWritable } from './store-paths';
import { writeFile } from './write-file';

/** The rules that hold for every kind of store, on top of what the kind can do. */
export class MarkedStore implements api.Store {
  readonly name: string;
  private readonly storage: Storage;

  constructor(
    private readonly definition: api.StoreDefinition,
    private readonly unguarded: Storage,
  ) {
    this.name = definition.name;
    this.storage = guarded(unguarded, definition);
  }

  readMarker(signal?: AbortSignal): Promise<api.MarkerReading> {
    return readMarker(this.storage, signal);
  }

  async initialise(marker: Marker): Promise<void> {
    const found = await this.readMarker();
    if (found.state === 'unreachable') throw new Outage(STORE_OFFLINE, found.reason);
    if (found.state === 'absent') {
      await this.unguarded.prepare();
      await writeFile(this.unguarded, MARKER_FILE, Buffer.from(writeMarker(marker)), {});
    } else if (writeMarker(found.marker) !== writeMarker(marker)) {
      const { storeId, archiveId } = found.marker;
      throw new UsageError(
        'store-taken',
        `${this.definition.url} is already the store ${storeId} of the archive ${archiveId}. Choose another place.`,
      );
    }
  }

  async *list(folder: string): AsyncGenerator<api.StoredFile> {
    await this.requireOnline();
    for await (const file of this.storage.list(folderNamed(folder))) if (!isIncoming(file.path)) yield file;
    // A disc unplugged halfway would otherwise look like a short listing.
    await this.requireOnline();
  }

  async listLevel(folder: string): Promise<api.Level> {
    const { folders, files } = await this.storage.listLevel(folderNamed(folder));
    await this.requireOnline();
    return { folders: folders.filter((path) => !isIncoming(path)), files };
  }

  async read(path: string): Promise<Readable> {
    requireInsideStore(path);
    await this.requireOnline();
    const stream = await this.storage.open(path);
    if (stream) return stream;
    await this.requireOnline();
    throw new BadInput('file-missing', `The store "${this.name}" has no file ${path}.`);
  }

  async readAll(path: string): Promise<Buffer> {
    try {
      return Buffer.concat((await (await this.read(path)).toArray()) as Buffer[]);
    } catch (thrown) {
      throw thrown instanceof Failure ? thrown : discOutage(thrown, `${path} in the store "${this.name}"`);
    }
  }

  digest(files: readonly api.FileToDigest[], transfer: Transfer = {}): Promise<DigestOutcome[]> {
    return this.scan(
      files.map(({ path, size, algorithms }) => ({ path, size, algorithms })),
      transfer,
    );
  }

  fetchFiles(files: readonly api.FileToFetch[], transfer: Transfer = {}): Promise<api.FetchOutcome[]> {
    return fetchFiles((scans) => this.scan(scans, transfer), files, transfer);
  }

  async writeFile(path: string, content: Buffer | LocalContent, transfer: Transfer = {}): Promise<void> {
    requireWritable(path);
    await this.changing(writeFile(this.storage, path, content, transfer));
  }

  async remove(paths: readonly string[]): Promise<void> {
    paths.forEach(requireInsideStore);
    await this.storage.remove(paths);
  }

  async putPackage(path: string, files: readonly api.FileToPut[], options: api.PutOptions = {}): Promise<void> {
    requireWritable(path);
    for (const file of files) requireWritable(file.path);
    await this.requireOnline();
    await this.changing(putPackage(this.storage, path, files, options));
  }

  async abandonPackage(path: string): Promise<void> {
    requireWritable(path);
    await this.requireOnline();
    await abandonPackage(this.storage, path);
  }

  /** A store that is unplugged halfway fails in many ways, none of which is the fault of its medium. */
  private async changing(change: Promise<void>): Promise<void> {
    try {
      await change;
    } catch (thrown) {
      if (thrown instanceof Outage && thrown.code !== STORE_OFFLINE) await this.requireOnline();
      throw thrown;
    }
  }

  /** A file counts as missing only if the marker is there both before and after it was looked for. */
  private async scan(files: readonly FileToScan[], transfer: Transfer): Promise<DigestOutcome[]> {
    for (const { path } of files) requireInsideStore(path);
    const before = await whyOffline(this.storage, this.definition);
    if (before !== undefined) return files.map(() => ({ outcome: 'unreadable', reason: before }));

    const outcomes = await this.storage.scan(files, transfer);
    if (!outcomes.some(({ outcome }) => outcome === 'missing')) return outcomes;
    const after = await whyOffline(this.storage, this.definition);
    if (after === undefined) return outcomes;
    return outcomes.map((found) => (found.outcome === 'missing' ? { outcome: 'unreadable', reason: after } : found));
  }

  private requireOnline(): Promise<void> {
    return requireOnline(this.storage, this.definition);
  }
}

function folderNamed(path: string): string {
  const folder = path.replace(/\/$/, '');
  if (folder !== '') requireInsideStore(folder);
  return folder;
}
