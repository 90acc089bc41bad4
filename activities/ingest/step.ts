import { BadInput } from '../../domain/failures';
import { setbackOf, STAGING_LOST, type StepName } from '../../domain/ingest/standing';
import { problemsOf } from '../../infra/catalogue/steps';
import type { Findings, Work } from './work';

export interface Step {
  readonly name: StepName;
  /** It may save batches as it goes. What it returns is saved together with the fact that the step is done. */
  perform(work: Work): Promise<Findings>;
  /** The early steps have none: they go on in spite of errors, so that all of a work's problems are found together. */
  stopsHere?(work: Work): Promise<boolean>;
}

export async function hasErrors(work: Work): Promise<boolean> {
  return setbackOf(await problemsOf(work.db, work.delivery.id)) !== undefined;
}

/** Throws away what is staged, so that the workflow has it read again from the delivery. */
export async function giveUpStaging(work: Work, why: string): Promise<never> {
  await work.staging.clear();
  throw new BadInput(STAGING_LOST, `The staging folder ${work.staging.folder} cannot be trusted: ${why}`);
}
