import { CancellationScope, continueAsNew, proxyActivities, sleep } from '@temporalio/workflow';
import type { CampaignStep, FixityActivities } from '../../activities/fixity';
import type { RunActivities } from '../../activities/runs';
import type { Mishap } from '../../domain/ingest/standing';
import { PATIENT } from '../activity-options';
import { mishapOf } from '../mishap';

export interface FixityCampaignInput {
  readonly runId: string;
  /** How many batches and waits one history takes. */
  readonly turnsAtOnce?: number;
}

const { openCampaign, checkBatchOfCopies, sweepStore, concludeCampaign, closeRun } = proxyActivities<
  FixityActivities & RunActivities
>(PATIENT);

/** In this order, each until it has no more to do. */
const STEPS: readonly CampaignStep[] = [checkBatchOfCopies, sweepStore];

/** Reads the copies, repairs them, and looks over the rest of each store. The catalogue knows how far it is. */
export async function fixityCampaign(input: FixityCampaignInput): Promise<void> {
  const { runId, turnsAtOnce = 200 } = input;
  let mishap: Mishap | undefined;
  let isOver = true;
  try {
    await openCampaign(runId);
    isOver = await takeTurns(runId, turnsAtOnce);
  } catch (thrown) {
    mishap = mishapOf(thrown);
  }

  if (CancellationScope.current().consideredCancelled) mishap = { kind: 'cancelled' };
  if (!isOver && !mishap) await continueAsNew<typeof fixityCampaign>(input);
  await CancellationScope.nonCancellable(async () => {
    await concludeCampaign(runId);
    await closeRun(runId, mishap);
  });
}

/** False if the turns ran out first. */
async function takeTurns(runId: string, turns: number): Promise<boolean> {
  for (const step of STEPS) {
    for (let turn = await step(runId); turn.next !== 'onwards'; turn = await step(runId)) {
      if (turn.next === 'wait') await sleep(turn.ms);
      if (--turns === 0) return false;
    }
  }
  return true;
}
