import type { Masthead } from '../../domain/reports/document';
import type { Archive } from '../archive/archive';
import type { Database } from '../catalogue/database';
import { listDepositors } from '../catalogue/depositors';

export function mastheadOf({ settings }: Archive): Masthead {
  return { institution: settings.institution, madeAt: new Date().toISOString() };
}

export async function namesOfDepositors(db: Database, numbers?: readonly number[]): Promise<string | undefined> {
  if (!numbers) return undefined;
  const chosen = (await listDepositors(db)).filter(({ number }) => numbers.includes(number));
  return chosen.map(({ name }) => name).join('; ') || 'No depositor';
}
