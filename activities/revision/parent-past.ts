import { isPayload } from '../../domain/bagit/layout';
import type { RevisedRecords } from '../../domain/mets/revise/revision';
import { CONTROL_FILES, CONTROL_FILES_PATH, metsPathOf } from '../../domain/package/layout';
import type { Holdings } from '../../domain/parents/holdings';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import { succession } from '../../domain/revision/succession';
import type { FileRecord } from '../../infra/catalogue/files';
import { openEarlier } from './earlier';
import type { Job } from './job';

export interface ParentPast extends RevisedRecords {
  /** The files that no delivery brought: the records of metadata updates, and the control files of migrations. */
  readonly kept: readonly FileRecord[];
}

/**
 * Verifies a parent, and gives what it must not lose when a later delivery writes it again. `holdings` are those that
 * it has now, and `later` is what that delivery would have it say.
 */
export async function pastOfParent(job: Job, holdings: Holdings, later: WorkMetadata): Promise<ParentPast> {
  await job.staging.open();
  const earlier = await openEarlier(job);
  const writtenAgain = new Set([
    ...holdings.entries.map((entry) => (entry.kind === 'file' ? entry.storedPath : undefined)),
    ...Object.values(CONTROL_FILES),
    metsPathOf(job.packageName),
  ]);
  const kept = earlier.files.filter(({ path }) => isPayload(path) && !writtenAgain.has(path));
  const controlFiles = kept.filter(({ path }) => path.startsWith(`${CONTROL_FILES_PATH}/`));
  await earlier.fetch(controlFiles, ({ path }) => job.staging.bag.pathOf(path));

  const { metadata, superseded } = earlier.mets;
  const held = { ...later, descriptive: metadata.descriptive, rights: metadata.rights };
  return { ...succession({ metadata: held, superseded }, later).records, kept };
}
