import { BadInput } from '../../domain/failures';
import { setbackOf, STAGING_LOST, type StepName, type Verdict } from '../../domain/ingest/standing';
import { getDelivery } from '../../infra/catalogue/deliveries';
import { beginStep, endStep, problemsOf, setStepWaiting } from '../../infra/catalogue/steps';
import { durably } from '../durably';
import type { Workshop } from '../workshop';
import { type Findings, Work } from './work';

export interface Step {
  readonly name: StepName;
  /** It may save batches as it goes. What it returns is saved together with the fact that the step is done. */
  perform(work: Work): Promise<Findings>;
  /** The early steps have none: they go on in spite of errors, so that all of a work's problems are found together. */
  stopsHere?(work: Work): Promise<boolean>;
}

/** A step that is done is not done again, whether Temporal or an operator asks for it. */
export function stepActivity(
  workshop: Workshop,
  step: Step,
  inItsPlace: (work: Work, name: StepName) => Step | undefined,
): (deliveryId: string) => Promise<Verdict> {
  return (deliveryId) => {
    const key = { deliveryId, name: step.name };
    return durably(
      (signal) => Work.open(workshop, key, signal, (work) => takeStep(inItsPlace(work, step.name) ?? step, work)),
      (reason) => setStepWaiting(workshop.archive.catalogue.db, key, reason),
    );
  };
}

export async function hasErrors(work: Work): Promise<boolean> {
  return setbackOf(await problemsOf(work.db, work.delivery.id)) !== undefined;
}

/** Throws away what is staged, so that the workflow has it read again from the delivery. */
export async function giveUpStaging(work: Work, why: string): Promise<never> {
  await work.staging.clear();
  throw new BadInput(STAGING_LOST, `The staging folder ${work.staging.folder} cannot be trusted: ${why}`);
}

async function takeStep(step: Step, work: Work): Promise<Verdict> {
  if (work.delivery.status !== 'running') return 'stop';
  if (await beginStep(work.db, work.step)) {
    if (!(await work.staging.isOpen())) await giveUpStaging(work, 'it is gone.');
    const findings = await step.perform(work);
    await work.save({
      ...findings,
      async also(db) {
        await findings.also?.(db);
        await endStep(db, work.step);
      },
    });
  }
  const isSettled = (await getDelivery(work.db, work.delivery.id)).status !== 'running';
  return isSettled || (await step.stopsHere?.(work)) ? 'stop' : 'go on';
}
