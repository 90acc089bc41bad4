import type { Concern } from '../../domain/alerts/alert';
import type { Facts } from '../../domain/alerts/cause';
import { formatAtRisk } from '../../domain/alerts/causes/format-at-risk';
import type { MigrationPlan } from '../../domain/migration/plan';
import type { Terms } from '../../domain/migration/terms';
import { adviceWith, termsForRisk, THE_WATCH } from '../../domain/migration/watch';
import type { Archive } from '../archive/archive';
import { openAlerts } from '../catalogue/alerts';
import { draftPlan } from './draft';
import { addItems } from './items';
import { listPlans, withPlan } from './plans';
import { itemsInScope } from './scope';

/** Gives each concern about a format at risk a migration plan, and names the plan in its advice. */
export async function withDraftedPlans(archive: Archive, facts: Facts, concerns: Concern[]): Promise<Concern[]> {
  if (!concerns.some(({ cause }) => cause === formatAtRisk.name)) return concerns;
  const formats = await facts.formats();
  const advised: Concern[] = [];
  for (const concern of concerns) {
    const format = formats.find(({ puid }) => concern.key === `${formatAtRisk.name} ${puid}`);
    const terms = format && termsForRisk(format);
    const plan = terms && (await planFor(archive, concern.key, terms));
    advised.push(format && plan ? { ...concern, advice: adviceWith(plan, format) } : concern);
  }
  return advised;
}

/** One for each time that the alert is raised, so a plan that somebody has cancelled does not come back. */
async function planFor(archive: Archive, alertKey: string, terms: Terms): Promise<MigrationPlan> {
  const { catalogue } = archive;
  const [last] = await listPlans(catalogue.db, { alertKey });
  const isOpen = (await openAlerts(catalogue.db, [formatAtRisk.name])).some(({ key }) => key === alertKey);
  if (!last || (!isOpen && (last.status === 'done' || last.status === 'cancelled')))
    return draftPlan(archive, { terms, author: THE_WATCH, alertKey });

  if (last.status === 'draft') {
    const items = await itemsInScope(archive, last.terms);
    await withPlan(catalogue, last.id, async (db, { status }) => {
      if (status === 'draft') await addItems(db, last.id, items);
    });
  }
  return last;
}
