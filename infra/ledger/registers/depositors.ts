import { unnamedDepositors } from '../../catalogue/recovery';
import { mergeRows } from '../../catalogue/register-rows';
import type { Register } from './register';

/** A depositor that was known only by its packages takes its record from the first register that has it. */
export const depositors: Register = {
  file: 'depositantes.json',
  table: 'Depositor',
  key: ['number'],
  counters: ['lastPackage'],

  async takeIn(db, rows, age) {
    const unnamed = await unnamedDepositors(db);
    await mergeRows(db, depositors, rows, age);
    const naming = rows.filter(({ number }) => unnamed.includes(Number(number)));
    await mergeRows(db, depositors, naming, { later: true });
  },
};
