import type { Mishap, Verdict } from '../../domain/ingest/standing';
import type { Workshop } from '../workshop';
import { arrangeStep } from './arrange';
import { assembleStep } from './assemble';
import { assignWorker } from './assign-worker';
import { claimStep } from './claim';
import { closeDeposit } from './close-deposit';
import { conclude } from './conclude';
import { stepOfControlFolder } from './control';
import { examineStep } from './examine';
import { findWorks } from './find-works';
import { nextWorks, type Round } from './next-works';
import { normalizeStep } from './normalize';
import { openStaging } from './open-staging';
import { stepInSeries } from './parents';
import { registerStep } from './register';
import { stageStep } from './stage';
import { type Step, stepActivity } from './step';
import { storeStep } from './store-everywhere';
import { inventoryStep } from './take-inventory';

/** Any worker can do these. */
export interface DepositActivities {
  readonly findWorks: (runId: string) => Promise<void>;
  readonly nextWorks: (runId: string, after?: number) => Promise<Round>;
  readonly assignWorker: (deliveryId: string) => Promise<string>;
  readonly closeDeposit: (runId: string, mishap?: Mishap) => Promise<boolean>;
}

type StepActivity = (deliveryId: string) => Promise<Verdict>;

/** These need the delivery's staging folder. */
export interface PackageActivities {
  readonly openStaging: StepActivity;
  readonly takeInventory: StepActivity;
  readonly stage: StepActivity;
  readonly claim: StepActivity;
  readonly arrange: StepActivity;
  readonly examine: StepActivity;
  readonly normalize: StepActivity;
  readonly assemble: StepActivity;
  readonly storeEverywhere: StepActivity;
  readonly register: StepActivity;
  readonly conclude: (deliveryId: string, mishap?: Mishap) => Promise<void>;
}

export function depositActivities(workshop: Workshop): DepositActivities {
  return {
    findWorks: (runId) => findWorks(workshop, runId),
    nextWorks: (runId, after) => nextWorks(workshop, runId, after),
    assignWorker: (deliveryId) => assignWorker(workshop, deliveryId),
    closeDeposit: (runId, mishap) => closeDeposit(workshop, runId, mishap),
  };
}

export function packageActivities(workshop: Workshop): PackageActivities {
  const activityOf = (step: Step): StepActivity =>
    stepActivity(workshop, step, (work, name) => stepOfControlFolder(work, name) ?? stepInSeries(work, name));
  return {
    openStaging: (deliveryId) => openStaging(workshop, deliveryId),
    takeInventory: activityOf(inventoryStep),
    stage: activityOf(stageStep),
    claim: activityOf(claimStep),
    arrange: activityOf(arrangeStep),
    examine: activityOf(examineStep),
    normalize: activityOf(normalizeStep),
    assemble: activityOf(assembleStep),
    storeEverywhere: activityOf(storeStep),
    register: activityOf(registerStep),
    conclude: (deliveryId, mishap) => conclude(workshop, deliveryId, mishap),
  };
}
