import type { Turn } from '../../domain/fixity/campaign';
import { findingIn } from '../../domain/fixity/finding';
import { surveyStores } from '../../infra/archive/stores';
import { addToResult } from '../../infra/catalogue/fixity-campaigns';
import { reviewAlertsOf, saveFindings } from '../../infra/catalogue/fixity-findings';
import { straysInStore } from '../../infra/fixity/strays';
import type { Campaign } from './campaign';

/** Looks over the next store outside its packages: its books, and files that should not be there. */
export async function sweepStore(campaign: Campaign): Promise<Turn> {
  const { archive, db, run, result, signal } = campaign;
  const { storeId, packageId } = run.request;
  if (packageId !== undefined) return { next: 'onwards' };
  const survey = await surveyStores(archive);
  const next = [...survey.online, ...survey.offline].find(
    ({ record: { id, name } }) =>
      (storeId ?? id) === id && !Object.hasOwn(result.swept, name) && !Object.hasOwn(result.skipped, name),
  );
  if (!next) return { next: 'onwards' };
  const target = await campaign.storeIn(survey, next.record.id);
  if (!target) return { next: 'again' };

  const { name } = target.record;
  const findings = (await straysInStore(db, target.store, signal)).map((stray) => findingIn(name, undefined, stray));
  if (findings.length > 0 && !(await campaign.isStillOnline(target))) return { next: 'again' };
  await archive.catalogue.transaction(async (within) => {
    await saveFindings(within, run.id, findings);
    await reviewAlertsOf(within, { store: target.record }, findings);
    await addToResult(within, run.id, 'swept', { [name]: true });
  });
  return { next: 'again' };
}
