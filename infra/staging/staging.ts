import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Outage } from '../../domain/failures';
import { type InStaging, stagedNameOf } from '../../domain/ingest/entries';
import { byteSize } from '../../domain/wording';
import { freeBytes } from '../bytes/disc';
import { exists, moveFolder } from './folders';
import { StagedBag } from './staged-bag';

/** One delivery's folder on a worker's own disc. Nothing in it is the only copy of anything, so nothing is flushed. */
export class Staging {
  readonly folder: string;
  private readonly files: string;

  constructor(root: string, deliveryId: string) {
    this.folder = join(root, deliveryId);
    this.files = join(this.folder, 'files');
  }

  pathOf(entry: InStaging): string {
    return join(this.files, stagedNameOf(entry));
  }

  bagNamed(packageName: string): StagedBag {
    return new StagedBag(join(this.folder, 'bag'), packageName);
  }

  isOpen(): Promise<boolean> {
    return exists(this.files);
  }

  async open(): Promise<void> {
    await mkdir(this.files, { recursive: true });
  }

  async clear(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true });
  }

  async requireRoom(bytes: number): Promise<void> {
    const free = await freeBytes(this.folder);
    if (free >= bytes) return;
    throw new Outage(
      'staging-full',
      `The delivery needs ${byteSize(bytes)} in ${this.folder}, which has ${byteSize(free)} free. Free some space, and the run goes on.`,
    );
  }

  async handOverTo(folder: string): Promise<void> {
    if (await this.isOpen()) await moveFolder(this.files, folder);
  }

  async takeBackFrom(folder: string): Promise<void> {
    if (!(await this.isOpen()) && (await exists(folder))) await moveFolder(folder, this.files);
  }
}
