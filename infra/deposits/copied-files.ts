import { readDelivery } from '../../domain/control-files';
import type { CopiedFile } from '../../domain/deposits/listing';
import { BadInput } from '../../domain/failures';
import { CONTROL_FILES } from '../../domain/package/layout';
import type { Archive } from '../archive/archive';
import { PackageCopies } from '../archive/package-copies';
import type { Survey } from '../archive/stores';
import { filesOf } from '../catalogue/files';
import { findPackage } from '../catalogue/packages';

/** The files of a package's delivery, from its own control files. Paths start inside the work's folder. */
export async function copiedFilesOf(archive: Archive, survey: Survey, packageId: string): Promise<CopiedFile[]> {
  const { db } = archive.catalogue;
  const record = await findPackage(db, packageId);
  const copies = await PackageCopies.of(archive, record, survey);
  const newestFirst = (await filesOf(db, record.id, 'all')).sort((one, other) => other.since - one.since);
  const asFirstStored = new Map(newestFirst.map((file) => [file.path, file]));
  const read = (path: string): Promise<Buffer> => {
    const file = asFirstStored.get(path);
    if (file) return copies.read(file);
    throw new BadInput('file-not-catalogued', `The catalogue knows no file ${path} in ${record.path}.`);
  };
  const { entries } = readDelivery(await read(CONTROL_FILES.listing), await read(CONTROL_FILES.correspondence));
  return entries.flatMap((entry) => {
    if (entry.kind !== 'file') return [];
    const { path, size, modified, removed, storedPath = '' } = entry;
    return { path, size, modified, removed, md5: asFirstStored.get(storedPath)?.md5 };
  });
}
