import { startAfter } from '../../domain/migration/plan';
import { THE_SCHEDULE } from '../../domain/schedules/schedule';
import type { Archive } from '../../infra/archive/archive';
import { addItems, nextPackage } from '../../infra/migration/items';
import { openPass, passUnderWay } from '../../infra/migration/passes';
import { findPlan, updatePlan, withPlan } from '../../infra/migration/plans';
import { itemsInScope } from '../../infra/migration/scope';

/** What a plan's timer does next. */
export type Turn = { readonly do: 'wait'; readonly ms: number } | { readonly do: 'start' | 'look again' | 'end' };

/** Opens a pass under this identifier, if the plan is due and has something to do. Only an approval makes a plan due. */
export async function startDue(archive: Archive, planId: string, runId: string): Promise<Turn> {
  const { dueAt, terms, ...seen } = await findPlan(archive.catalogue.db, planId);
  if (seen.runId === runId) return { do: 'start' };
  if (!dueAt) return { do: 'end' };
  const now = new Date();
  if (dueAt > now) return { do: 'wait', ms: dueAt.getTime() - now.getTime() };

  const arrivals = terms.everyMs === undefined ? [] : await itemsInScope(archive, terms);
  return withPlan(archive.catalogue, planId, async (db, plan): Promise<Turn> => {
    if (!plan.dueAt) return { do: 'end' };
    await addItems(db, planId, arrivals);
    await updatePlan(db, planId, { dueAt: startAfter(terms, dueAt, now) ?? null });
    const hasArrivals = plan.status === 'running' && (await nextPackage(db, planId)) !== undefined;
    if ((plan.status !== 'approved' && !hasArrivals) || (await passUnderWay(db, plan))) return { do: 'look again' };
    await openPass(db, plan, { id: runId, startedBy: THE_SCHEDULE });
    return { do: 'start' };
  });
}
