import { inherit, isMendedBy } from '../../../domain/parents/inherit';
import { descriptionOf, setDescription } from '../../../infra/catalogue/deliveries';
import { getDepositor } from '../../../infra/catalogue/depositors';
import { arrangeStep } from '../arrange';
import type { Step } from '../step';

/** An issue or a volume is arranged as any work is, and then takes from its title what it lacks. */
export const partArrange: Step = {
  name: 'arrange',

  async perform(work) {
    const { id, parentId } = work.delivery;
    const findings = await arrangeStep.perform(work);
    const parent = parentId === null ? undefined : (await descriptionOf(work.db, parentId))?.metadata;
    if (!parent) return findings;

    const { institution } = work.workshop.archive.settings;
    const depositor = await getDepositor(work.db, work.request.depositor);
    return {
      ...findings,
      problems: findings.problems?.filter((problem) => !isMendedBy(parent, problem, institution)),
      async also(db) {
        await findings.also?.(db);
        const own = await descriptionOf(db, id);
        const defaults = { institution, depositor };
        await setDescription(db, id, own && { ...own, metadata: inherit(own.metadata, parent, defaults) });
      },
    };
  },
};
