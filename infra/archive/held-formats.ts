import type { Plan } from '../../domain/formats/plan';
import { type HeldFormat, registryOf } from '../../domain/formats/registry';
import type { Holding } from '../../domain/formats/registry/holdings';
import { profileNamed } from '../../domain/profiles';
import type { Database } from '../catalogue/database';
import { getDepositor } from '../catalogue/depositors';
import { countFormats, listFormatNotes } from '../catalogue/formats';
import { planInForce } from './plans';

/** The format registry: each format that is held, with its risk, and what the plans now in force make of it. */
export async function heldFormats(db: Database): Promise<HeldFormat[]> {
  const plans = new Map<string, Plan>();
  const holdings: Holding[] = [];
  for (const { profile, depositor, ...count } of await countFormats(db)) {
    const key = `${profile} ${depositor}`;
    const plan = plans.get(key) ?? (await planInForce(db, profileNamed(profile), await getDepositor(db, depositor)));
    plans.set(key, plan);
    holdings.push({ ...count, plan });
  }
  return registryOf(holdings, await listFormatNotes(db));
}
