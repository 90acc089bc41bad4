import { randomUUID } from 'node:crypto';
import type { Deposit } from '../../domain/deposits/deposit';
import { depositChanged, depositRegistered } from '../../domain/deposits/events';
import { recordEvents } from '../archive/events';
import type { Database } from '../catalogue/database';
import { findDeposit, nextDepositNumber, saveDeposit } from './deposits';

// Each of these needs a transaction, so that the register never changes without its events.

export async function enterDeposit(db: Database, person: string, make: (number: number) => Deposit): Promise<Deposit> {
  await takeTurn(db);
  const deposit = make(await nextDepositNumber(db));
  await saveDeposit(db, deposit);
  await recordEvents(db, { key: randomUUID(), person }, [depositRegistered(deposit)]);
  return deposit;
}

export async function alterDeposit(
  db: Database,
  person: string,
  number: number,
  change: (before: Deposit) => Deposit,
): Promise<Deposit> {
  await takeTurn(db);
  const before = await findDeposit(db, String(number));
  const after = change(before);
  await saveDeposit(db, after);
  await recordEvents(db, { key: randomUUID(), person }, depositChanged(before, after));
  return after;
}

async function takeTurn(db: Database): Promise<void> {
  await db.$executeRaw`LOCK TABLE "Deposit" IN SHARE ROW EXCLUSIVE MODE`;
}
