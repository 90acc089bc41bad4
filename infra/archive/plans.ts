import type { Plan } from '../../domain/formats/plan';
import type { Profile } from '../../domain/profiles/profile';
import type { Database } from '../catalogue/database';
import type { Depositor } from '../catalogue/depositors';
import { addPlanVersion, listPlanVersions, newestApprovedPlan } from '../catalogue/plan-versions';
import { VERSION } from '../installation';
import { shippedPlan } from '../plans/shipped';

/** The newest approved version of the depositor's own plan or, while it has none, of the profile's. */
export async function planInForce(db: Database, profile: Profile, depositor: Depositor): Promise<Plan> {
  const own = depositor.plan === undefined ? undefined : await newestApprovedPlan(db, depositor.plan);
  const approved = own ?? (await newestApprovedPlan(db, profile.name));
  if (approved) return approved;

  await recordShippedPlan(db, profile);
  const shipped = await newestApprovedPlan(db, profile.name);
  if (!shipped) throw new Error(`The plan "${profile.name}" has no approved version.`);
  return shipped;
}

/** The first that an archive meets is in force at once. A higher version in a later release waits for approval. */
export async function recordShippedPlan(db: Database, profile: Profile): Promise<void> {
  const shipped = shippedPlan(profile);
  const newest = (await listPlanVersions(db, profile.name)).at(-1);
  if (newest && newest.plan.version >= shipped.plan.version) return;

  const [addedBy, addedAt] = [`Legajo ${VERSION}`, new Date()];
  const approval = newest ? {} : { approvedBy: addedBy, approvedAt: addedAt };
  await addPlanVersion(db, { ...shipped, addedBy, addedAt, ...approval });
}
