import {
  CancellationScope,
  continueAsNew,
  defineSignal,
  executeChild,
  proxyActivities,
  setHandler,
} from '@temporalio/workflow';
import type { DepositActivities } from '../activities/ingest';
import type { Mishap } from '../domain/ingest/standing';
import { PATIENT } from './activity-options';
import { eachInTurn } from './in-turn';
import { ingestPackage } from './ingest-package';
import { mishapOf } from './mishap';
import { WORKS_QUEUED } from './names';

export interface IngestDepositInput {
  readonly runId: string;
  /** Carried from one round to the next: the position of the last work that was taken up. */
  readonly after?: number;
  readonly mishap?: Mishap;
}

const { findWorks, nextWorks, closeDeposit } = proxyActivities<DepositActivities>(PATIENT);

/** Finds the works and ingests them a round at a time, each round in a history of its own. */
export async function ingestDeposit({ runId, after, mishap }: IngestDepositInput): Promise<void> {
  const news = { worksQueued: false };
  setHandler(defineSignal(WORKS_QUEUED), () => void (news.worksQueued = true));

  let resumeAfter: number | undefined;
  try {
    if (after === undefined) await findWorks(runId);
    const round = await nextWorks(runId, after);
    mishap = (await ingestEach(round.deliveryIds, round.concurrency)) ?? mishap;
    resumeAfter = round.resumeAfter;
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }

  const cancelled = CancellationScope.current().consideredCancelled;
  if (cancelled || resumeAfter === undefined) {
    const isOver = await CancellationScope.nonCancellable(() =>
      closeDeposit(runId, cancelled ? { kind: 'cancelled' } : mishap),
    );
    if (isOver && !news.worksQueued) return;
    await continueAsNew<typeof ingestDeposit>({ runId });
  }
  await continueAsNew<typeof ingestDeposit>({ runId, after: resumeAfter, mishap });
}

/** One work's failure never stops the others. It is told at the end. */
function ingestEach(deliveryIds: readonly string[], concurrency: number): Promise<Mishap | undefined> {
  return eachInTurn(deliveryIds, concurrency, (deliveryId) =>
    executeChild(ingestPackage, { workflowId: `work-${deliveryId}`, args: [{ deliveryId }] }),
  );
}
