import { randomUUID } from 'node:crypto';
import { planDrafted } from '../../domain/migration/events';
import type { MigrationPlan } from '../../domain/migration/plan';
import type { Archive } from '../archive/archive';
import { recordEvents } from '../archive/events';
import { addItems, tallyOf } from './items';
import { addPlan, findPlan, type NewPlan } from './plans';
import { itemsInScope } from './scope';

/** Lists the packages that the terms cover now. It is this list that is shown, approved and carried out. */
export async function draftPlan(archive: Archive, draft: Omit<NewPlan, 'id'>): Promise<MigrationPlan> {
  const plan = { ...draft, id: randomUUID() };
  const items = await itemsInScope(archive, plan.terms);
  return archive.catalogue.transaction(async (db) => {
    await addPlan(db, plan);
    await addItems(db, plan.id, items);
    const person = plan.alertKey === undefined ? plan.author : undefined;
    await recordEvents(db, { key: plan.id, person }, [planDrafted(plan, await tallyOf(db, plan.id))]);
    return findPlan(db, plan.id);
  });
}
