import type { Mishap, StepName } from '../../../domain/ingest/standing';
import { withPackageLock } from '../../../infra/archive/package-lock';
import { isRegistered } from '../../../infra/catalogue/packages';
import type { Step } from '../step';
import { withdrawCopies } from '../withdraw-copies';
import type { Work } from '../work';
import { partArrange } from './arrange-part';
import { storeFirstVersion } from './first-version';
import { abandonLaterVersion, storeLaterVersion } from './later-version';
import { titleArrange, titleClaim, titleExamine, titleInventory, titleParts } from './open-title';

/** Building, storing and registering are one step under the package's lock, since two runs may bring the same title. */
const titleAssemble: Step = {
  name: 'assemble',

  async perform(work) {
    const { id } = work.package;
    await withPackageLock(work.workshop.archive, id, work.signal, async (signal) =>
      (await isRegistered(work.db, id)) ? storeLaterVersion(work, signal) : storeFirstVersion(work),
    );
    return {};
  },
};

const TITLE_STEPS = [titleInventory, titleClaim, titleArrange, titleExamine, titleParts, titleAssemble];

/** The step that a title, or one of its parts, takes in place of a plain work's. */
export function stepInSeries(work: Work, name: StepName): Step | undefined {
  const steps = work.parentKind ? TITLE_STEPS : work.delivery.part ? [partArrange] : [];
  return steps.find((step) => step.name === name);
}

/** After a mishap, leaves every store with one whole version of the parent, or with none. Its parts stay. */
export async function abandonTitle(work: Work, mishap: Mishap): Promise<void> {
  const { packageId } = work.delivery;
  if (packageId === null) return;
  await withPackageLock(work.workshop.archive, packageId, work.signal, async (signal) =>
    (await isRegistered(work.db, packageId)) ? abandonLaterVersion(work, mishap, signal) : withdrawCopies(work),
  );
}
