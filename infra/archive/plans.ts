import type { Plan } from '../../domain/formats/plan';
import type { Profile } from '../../domain/profiles/profile';
import type { Database } from '../catalogue/database';
import type { Depositor } from '../catalogue/depositors';
import { shippedPlan } from '../plans/shipped';

export function planInForce(_db: Database, profile: Profile, _depositor: Depositor): Promise<Plan> {
  return Promise.resolve(shippedPlan(profile).plan);
}
