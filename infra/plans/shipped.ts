import { readFileSync } from 'node:fs';
import { parsePlan, type Plan } from '../../domain/formats/plan';
import type { Profile } from '../../domain/profiles/profile';
import { shippedFile } from '../installation';

/** The plan that a profile starts with, and its commented text. */
export function shippedPlan(profile: Profile): { plan: Plan; text: string } {
  const fileName = `${profile.name}.yaml`;
  const bytes = readFileSync(shippedFile('plans', fileName));
  return { plan: parsePlan(bytes, fileName), text: bytes.toString('utf8') };
}
