import { Outage } from '../../domain/failures';
import type { Turn } from '../../domain/fixity/campaign';
import { fileFoundDamaged, fileRecovery } from '../../domain/fixity/events';
import { awaitsRepair, type Finding, findingIn, isDamage } from '../../domain/fixity/finding';
import { ADMIN } from '../../domain/ledger/layout';
import { recordEvents } from '../../infra/archive/events';
import { type AttachedStore, surveyStores } from '../../infra/archive/stores';
import { addToResult } from '../../infra/catalogue/fixity-campaigns';
import { reviewAlertsOf, saveFindings } from '../../infra/catalogue/fixity-findings';
import { straysInStore } from '../../infra/fixity/strays';
import { checkBooks } from '../../infra/ledger/check-books';
import type { Campaign } from './campaign';

/** Looks over the next store outside its packages: its books, and files that should not be there. */
export async function sweepStore(campaign: Campaign): Promise<Turn> {
  const { archive, db, run, result, signal } = campaign;
  const { storeId, packageId } = run.request;
  if (packageId !== undefined) return { next: 'onwards' };
  const survey = await surveyStores(archive, signal);
  const next = [...survey.online, ...survey.offline].find(
    ({ record: { id, name } }) =>
      (storeId ?? id) === id && !Object.hasOwn(result.swept, name) && !Object.hasOwn(result.skipped, name),
  );
  if (!next) return { next: 'onwards' };
  const target = await campaign.storeIn(survey, next.record.id);
  if (!target) return { next: 'again' };

  const { name } = target.record;
  const strays = await straysInStore(db, target.store, signal);
  const findings = [
    ...strays.map((stray) => findingIn(name, undefined, stray)),
    ...(await findingsInBooks(campaign, target)),
  ];
  if (findings.length > 0 && !(await campaign.isStillOnline(target))) return { next: 'again' };
  await archive.catalogue.transaction(async (within) => {
    await saveFindings(within, run.id, findings);
    await recordEvents(within, campaign.circumstances, [
      ...findings.filter(isDamage).map((finding) => fileFoundDamaged(finding)),
      ...findings.filter(({ repaired }) => repaired).map((finding) => fileRecovery(finding)),
    ]);
    await reviewAlertsOf(within, { store: target.record }, findings);
    await addToResult(within, run.id, 'swept', { [name]: true });
  });
  return { next: 'again' };
}

async function findingsInBooks({ archive, run, signal }: Campaign, target: AttachedStore): Promise<Finding[]> {
  const store = target.record.name;
  const { repair } = run.request;
  try {
    return (await checkBooks(archive, target, { repair, signal })).map((found) => {
      const finding = { ...found, store, storePath: found.path };
      return repair && awaitsRepair(finding)
        ? { ...finding, note: 'Run "legajo audit verify" to learn why it was left.' }
        : finding;
    });
  } catch (thrown) {
    if (!(thrown instanceof Outage) || thrown.code === 'database-unreachable') throw thrown;
    return [findingIn(store, undefined, { storePath: ADMIN, kind: 'unreadable', note: thrown.message })];
  }
}
