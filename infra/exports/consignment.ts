import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import { DECLARATION } from '../../domain/bagit/layout';
import type { TagFile } from '../../domain/bagit/write';
import { checksumLists } from '../../domain/exports/checksum-lists';
import { disseminated, type Dissemination, selectionInWords } from '../../domain/exports/events';
import { type ExportKind, filesOfKinds } from '../../domain/exports/kinds';
import { UsageError } from '../../domain/failures';
import { uniqueNameOf } from '../../domain/package/layout';
import { type Problem, warning } from '../../domain/problem';
import { recordEvents } from '../archive/events';
import type { Survey } from '../archive/stores';
import { filesOf, type VersionedFile } from '../catalogue/files';
import type { PackageRecord } from '../catalogue/packages';
import { Outlet, type Reader, type Reading } from './outlet';
import type { ZipEntry } from './zip';

export interface Part {
  /** Default: the whole bag. */
  readonly only?: readonly ExportKind[];
  /** Default: the latest. */
  readonly atVersion?: number;
}

/** What goes out of one package. */
export class Consignment {
  /** Of its folder, which is the package's own. A control bag's gets its UUID, since each fonds may have one so named. */
  readonly name: string;
  readonly outlet: Outlet;

  private constructor(
    private readonly reader: Reader,
    readonly record: PackageRecord,
    readonly version: number,
    private readonly only: Part['only'],
    readonly files: readonly VersionedFile[],
    survey: Survey,
  ) {
    this.name = uniqueNameOf(posix.basename(record.path), record.id);
    this.outlet = new Outlet(reader, record, survey);
  }

  static async of(reader: Reader, record: PackageRecord, survey: Survey, part: Part = {}): Promise<Consignment> {
    const { only, atVersion: version = record.version } = part;
    if (!Number.isInteger(version) || version < 1 || version > record.version) {
      const message = `${record.path} has no version ${version}. Its latest is version ${record.version}.`;
      throw new UsageError('unknown-version', message);
    }
    const files = await filesOf(reader.archive.catalogue.db, record.id, version);
    return new Consignment(reader, record, version, only, only ? filesOfKinds(files, only) : files, survey);
  }

  /** A whole bag has its own manifests. */
  lists(): TagFile[] {
    return this.only ? checksumLists(this.files) : [];
  }

  /** `bagit.txt` comes last, so that what can be salvaged from a ZIP that broke off is no bag. */
  zipEntries(reading: Reading): ZipEntry[] {
    const isLast = ({ path }: VersionedFile): number => Number(path === DECLARATION);
    const files = this.files.toSorted((one, other) => isLast(one) - isLast(other));
    return [
      ...files.map((file) => ({ ...file, bytes: () => this.outlet.bytes(file, reading) })),
      ...this.lists().map(({ path, content }) => ({ path, size: content.length, bytes: () => [content] })),
    ].map(({ path, size, bytes }) => ({ path: `${this.name}/${path}`, size, bytes }));
  }

  /** The copies that were passed over. */
  problems(): Problem[] {
    return this.outlet.flaws.map(({ store, file, kind }) =>
      warning(
        `copy-${kind}`,
        `This file is ${kind} in the store "${store}". Run "legajo fixity run" on the package.`,
        `${this.name}/${file.path}`,
      ),
    );
  }

  /** `how` ends the sentence: `exported to /srv/out`. */
  logDeparture(how: string, failure?: string): Promise<void> {
    return this.log({ detail: `${selectionInWords(this.version, this.only)} ${how}`, files: this.files }, failure);
  }

  log(dissemination: Dissemination, failure?: string): Promise<void> {
    const { archive, person } = this.reader;
    const circumstances = { key: randomUUID(), packageId: this.record.id, person };
    return recordEvents(archive.catalogue.db, circumstances, [disseminated(dissemination, failure)]);
  }
}
