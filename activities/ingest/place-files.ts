import { paired, slicesOf } from '../../domain/batches';
import type { PackagePlan, PlacedFile, PlacedObject } from '../../domain/ingest/package-plan';
import { digestFiles } from '../../infra/bytes/digest-files';
import { matches } from '../../infra/bytes/local-content';
import type { FileRecord } from '../../infra/catalogue/files';
import type { StagedBag } from '../../infra/staging/staged-bag';
import { giveUpStaging } from './step';
import type { Work } from './work';

const FILES_AT_ONCE = 5000;

/** Puts a plan's staged files in their places in the bag, reads each back, and gives their records. */
export async function placeFiles(work: Work, bag: StagedBag, plan: PackagePlan): Promise<FileRecord[]> {
  const files = [...plan.objects, ...plan.receivedMetadata];
  const transfer = work.track(files.map(({ entry }) => entry));
  for (const slice of slicesOf(files, FILES_AT_ONCE)) {
    await bag.link(slice.map(({ entry, path }) => ({ from: work.staging.pathOf(entry), path })));
    const orders = slice.map(({ entry, path }) => ({
      path: bag.pathOf(path),
      size: entry.size,
      algorithms: ['sha256'] as const,
    }));
    for (const [{ entry, path }, reading] of paired(slice, await digestFiles(orders, transfer)))
      if (!matches(reading, entry)) await giveUpStaging(work, `${path} does not read back as it was written.`);
  }
  return [...plan.objects.map(recordOfObject), ...plan.receivedMetadata.map(recordOf)];
}

function recordOf({ path, entry: { size, md5, sha256 } }: PlacedFile): FileRecord {
  return { path, size, md5, sha256 };
}

function recordOfObject(object: PlacedObject): FileRecord {
  const { id, use, mimeType } = object.outline;
  const format = object.entry.recognition?.format;
  const identity = { puid: format?.puid, formatName: format?.name, formatVersion: format?.version, mimeType };
  return { ...recordOf(object), objectId: id, use, originalName: object.originalName, ...identity };
}
