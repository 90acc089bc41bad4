import { coverageOf, Masters } from '../../../domain/control-batches/coverage';
import { isMasterList, MAX_MASTER_LIST_BYTES, readMasterList } from '../../../domain/control-batches/master-list';
import { batchRecord } from '../../../domain/control-batches/record';
import type { NewBatch } from '../../../domain/control-batches/settle';
import { pathToText } from '../../../domain/naming/delivered-path';
import { type Problem, warning } from '../../../domain/problem';
import type { EmbeddedRecord } from '../../../domain/records/work-metadata';
import { byteSize } from '../../../domain/wording';
import { mastersBeside, mastersWaitingIn } from '../../../infra/control-batches/masters';
import { stagedBytes } from '../../../infra/staging/staged-bytes';
import type { Work } from '../work';

const NO_LIST = 'This batch has no …_listfich.txt that names its masters, so it links no work.';
const TOO_LARGE = `It is over the limit of ${byteSize(MAX_MASTER_LIST_BYTES)} for a list of masters. It is kept, but links no work.`;

/** Reads each batch's lists against the collection as it is now, and gives a record for each batch. */
export async function linkBatches(
  work: Work,
  batches: readonly NewBatch[],
): Promise<{ records: EmbeddedRecord[]; problems: Problem[] }> {
  const { db, request, delivery } = work;
  const masters = new Masters([
    ...(await mastersBeside(db, { path: work.package.path, depositorId: request.depositor })),
    ...(await mastersWaitingIn(db, delivery.runId)),
  ]);

  const [records, problems]: [EmbeddedRecord[], Problem[][]] = [[], []];
  for (const { place, folder, files } of batches) {
    const lists = files.filter(({ path }) => isMasterList(path));
    if (lists.length === 0) problems.push([warning('batch-without-list', NO_LIST, pathToText(place))]);
    const bytes = stagedBytes(work.staging, lists, work.signal);
    const coverages = [];
    for (const { path, size } of lists) {
      if (size > MAX_MASTER_LIST_BYTES) problems.push([warning('batch-list-too-large', TOO_LARGE, pathToText(path))]);
      else coverages.push(coverageOf(pathToText(path), readMasterList(await bytes.read(path)), masters));
    }
    const works = [...new Set(coverages.flatMap((coverage) => coverage.works))];
    records.push(batchRecord({ folder, works, awaited: coverages.flatMap(({ awaited }) => awaited) }));
    problems.push(coverages.flatMap((coverage) => coverage.problems));
  }
  return { records, problems: problems.flat() };
}
