import { CancellationScope, proxyActivities } from '@temporalio/workflow';
import type { RevisionActivities } from '../../activities/revision';
import type { Mishap } from '../../domain/ingest/standing';
import type { RevisionStatus } from '../../domain/revision/change';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';

export interface RevisePackageInput {
  /** From `queueRevisions`. */
  readonly revisionId: string;
}

const { makeRevision, concludeRevision } = proxyActivities<RevisionActivities>(PATIENT);

/** Gives one package a new version. A change that fails is an outcome, and no failure of this workflow. */
export async function revisePackage({ revisionId }: RevisePackageInput): Promise<RevisionStatus> {
  let mishap: Mishap | undefined;
  try {
    await makeRevision(revisionId);
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }
  return CancellationScope.nonCancellable(() => concludeRevision(revisionId, mishap));
}
