import type { Mishap, StepName } from '../../../domain/ingest/standing';
import { withPackageLock } from '../../../infra/archive/package-lock';
import { isRegistered } from '../../../infra/catalogue/packages';
import { abandonVersion } from '../later-delivery';
import { hasErrors, type Step } from '../step';
import type { Work } from '../work';
import { controlArrange } from './arrange';
import { controlClaim } from './claim';
import { storeFirstBatches, withdrawFirstBatches } from './first-version';
import { storeLaterBatches } from './later-version';

/** A chart is evidence of how the masters were made, and a conversion of it would be none. */
const controlNormalize: Step = { name: 'normalize', perform: () => Promise.resolve({}) };

/** Building, storing and registering are one step under the bag's lock, since two runs may bring batches at once. */
const controlAssemble: Step = {
  name: 'assemble',

  async perform(work) {
    await withBagLock(work, (isStored, signal) =>
      isStored ? storeLaterBatches(work, signal) : storeFirstBatches(work),
    );
    return {};
  },

  stopsHere: hasErrors,
};

const STEPS = [controlClaim, controlArrange, controlNormalize, controlAssemble];

/** The step that a folder of control batches takes in place of a plain work's. */
export function stepOfControlFolder({ delivery }: Work, name: StepName): Step | undefined {
  return delivery.isControl ? STEPS.find((step) => step.name === name) : undefined;
}

/** After a mishap, leaves every store with one whole version of the bag, or with none. */
export async function abandonControlFolder(work: Work, mishap: Mishap): Promise<void> {
  if (work.delivery.packageId === null) return;
  await withBagLock(work, (isStored, signal) =>
    isStored ? abandonVersion(work, mishap, signal) : withdrawFirstBatches(work),
  );
}

/** The path is locked too: it has no UUID in it, so another depositor's first batches could be on their way there. */
function withBagLock(work: Work, use: (isStored: boolean, signal: AbortSignal) => Promise<void>): Promise<void> {
  const { archive } = work.workshop;
  const { id, path } = work.package;
  return archive.catalogue.locks.with(
    `control bag ${path}`,
    (onPath) => withPackageLock(archive, id, onPath, async (signal) => use(await isRegistered(work.db, id), signal)),
    work.signal,
  );
}
