import { REGISTERS } from '../../domain/ledger/layout';
import { readRegister } from '../../domain/ledger/register-file';
import { error, type Problem } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import { mergeRows } from '../catalogue/register-rows';
import { REGISTER_LIST } from '../ledger/registers';
import { readIfThere } from '../ledger/stored-segments';
import type { Store } from '../stores/store';

/** A register that is missing is no problem: the store may be older than the release that has it. */
export async function takeInRegisters(
  { catalogue }: Archive,
  store: Store,
  age: { later: boolean },
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const register of REGISTER_LIST) {
    const path = `${REGISTERS}/${register.file}`;
    const bytes = await readIfThere(store, path);
    const rows = bytes ? readRegister(bytes) : [];
    if (rows)
      await catalogue.transaction((db) => register.takeIn?.(db, rows, age) ?? mergeRows(db, register, rows, age));
    else {
      const message = `${path} is damaged in store ${store.name}. Its entries return when another store is taken in.`;
      problems.push(error('register-damaged', message, path));
    }
  }
  return problems;
}
