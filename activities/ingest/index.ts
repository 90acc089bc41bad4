import { type Mishap, type StepName, STEPS, type Verdict } from '../../domain/ingest/standing';
import { FORMER_STEP_ACTIVITIES } from '../../domain/ingest/former-activities';
import type { Workshop } from '../workshop';
import { assignWorker } from './assign-worker';
import { closeDeposit } from './close-deposit';
import { conclude } from './conclude';
import { findWorks } from './find-works';
import { nextWorks, type Round } from './next-works';
import { takeSteps } from './take-steps';

/** Any worker can do these. */
export interface DepositActivities {
  readonly findWorks: (runId: string) => Promise<void>;
  readonly nextWorks: (runId: string, after?: number) => Promise<Round>;
  readonly assignWorker: (deliveryId: string) => Promise<string>;
  readonly closeDeposit: (runId: string, mishap?: Mishap) => Promise<boolean>;
}

type FormerActivities = Record<(typeof FORMER_STEP_ACTIVITIES)[number], (deliveryId: string) => Promise<Verdict>>;

/** These need the delivery's staging folder. */
export interface PackageActivities extends Readonly<FormerActivities> {
  readonly takeSteps: (deliveryId: string, names: readonly StepName[]) => Promise<Verdict>;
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
  const takeTheRest = (deliveryId: string): Promise<Verdict> => takeSteps(workshop, deliveryId, STEPS);
  return {
    ...(Object.fromEntries(FORMER_STEP_ACTIVITIES.map((name) => [name, takeTheRest])) as FormerActivities),
    takeSteps: (deliveryId, names) => takeSteps(workshop, deliveryId, names),
    conclude: (deliveryId, mishap) => conclude(workshop, deliveryId, mishap),
  };
}
