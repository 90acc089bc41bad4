import type { StepName, Verdict } from '../../domain/ingest/standing';
import { getDelivery } from '../../infra/catalogue/deliveries';
import { beginStep, endStep, listSteps, setStepWaiting, type StepKey } from '../../infra/catalogue/steps';
import { durably } from '../durably';
import type { Workshop } from '../workshop';
import { arrangeStep } from './arrange';
import { assembleStep } from './assemble';
import { claimStep } from './claim';
import { stepOfControlFolder } from './control';
import { examineStep } from './examine';
import { normalizeStep } from './normalize';
import { openStaging } from './open-staging';
import { stepInSeries } from './parents';
import { registerStep } from './register';
import { stageStep } from './stage';
import { giveUpStaging, type Step } from './step';
import { storeStep } from './store-everywhere';
import { inventoryStep } from './take-inventory';
import { Work } from './work';

const OF_A_PLAIN_WORK: Readonly<Record<StepName, Step>> = {
  inventory: inventoryStep,
  stage: stageStep,
  claim: claimStep,
  arrange: arrangeStep,
  examine: examineStep,
  normalize: normalizeStep,
  assemble: assembleStep,
  store: storeStep,
  register: registerStep,
};

/**
 * Takes the steps in turn, until one stops the work. One that is done is not done again, whether Temporal or an operator
 * asks for it. They share an activity, since one for each would cost a small work more than all its steps do.
 */
export function takeSteps(workshop: Workshop, deliveryId: string, names: readonly StepName[]): Promise<Verdict> {
  let current: StepKey = { deliveryId, name: 'stage' };
  return durably(
    (signal) =>
      Work.open(workshop, current, signal, async (opened) => {
        if ((await openStaging(opened)) === 'stop') return 'stop';
        let { delivery } = opened;
        for (const name of await fromWhereItStood(opened, names)) {
          const work = opened.at(name, delivery);
          current = work.step;
          const step = stepOfControlFolder(work, name) ?? stepInSeries(work, name) ?? OF_A_PLAIN_WORK[name];
          if (await beginStep(work.db, work.step)) await perform(step, work);
          delivery = await getDelivery(work.db, deliveryId);
          if (delivery.status !== 'running' || (await step.stopsHere?.(work))) return 'stop';
        }
        return 'go on';
      }),
    (reason) => setStepWaiting(workshop.archive.catalogue.db, current, reason),
  );
}

/** A step that was cut short is finished first. The errors that it had saved would stop the work at an earlier one. */
async function fromWhereItStood({ db, delivery }: Work, names: readonly StepName[]): Promise<readonly StepName[]> {
  const steps = new Map((await listSteps(db, { id: delivery.id })).map((step) => [step.name, step]));
  const next = names.find((name) => !steps.get(name)?.endedAt);
  return next && steps.has(next) ? names.slice(names.indexOf(next)) : names;
}

async function perform(step: Step, work: Work): Promise<void> {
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
