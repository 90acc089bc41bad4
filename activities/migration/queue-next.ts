import { authorityOf } from '../../domain/migration/events';
import { approvalOf, type MigrationPlan } from '../../domain/migration/plan';
import type { Change } from '../../domain/revision/change';
import { personBehind } from '../../domain/schedules/schedule';
import type { Database } from '../../infra/catalogue/database';
import { type Run, setRunProgress } from '../../infra/catalogue/runs';
import { objectsToConvert } from '../../infra/migration/files';
import { isTry, nextPackage, setTry, tallyOf } from '../../infra/migration/items';
import { queueRevisions } from '../../infra/revision/queue';

/** Queues the next package's revision under this identifier. False if none is waiting, or the plan has been stopped. */
export async function queueNext(db: Database, plan: MigrationPlan, run: Run, revisionId: string): Promise<boolean> {
  const { by } = approvalOf(plan);
  if (plan.runId !== run.id) return false;
  if (await isTry(db, plan.id, revisionId)) return true;
  const { packages, outcomes } = await tallyOf(db, plan.id);
  await setRunProgress(db, run.id, { done: packages - outcomes.waiting, total: packages });

  const packageId = plan.status === 'running' ? await nextPackage(db, plan.id) : undefined;
  if (packageId === undefined) return false;
  const change = await changeOf(db, plan, packageId);
  await queueRevisions(db, [{ id: revisionId, runId: run.id, packageId, change, person: personBehind(run) ?? by }]);
  await setTry(db, plan.id, packageId, revisionId);
  return true;
}

/** From the package as it is now: another change may have replaced some of its files since the draft. */
async function changeOf(db: Database, plan: MigrationPlan, packageId: string): Promise<Change> {
  const { goal } = plan.terms;
  const reason = authorityOf(plan);
  if (goal.kind === 'norm') return { kind: 'events', reason: `the current packaging norm, by ${reason}` };
  if (goal.kind === 'schema') return { ...goal, reason };
  const objects = await objectsToConvert(db, goal, packageId);
  return { kind: 'conversion', conversions: objects.map((objectId) => ({ objectId, target: goal.to })), reason };
}
