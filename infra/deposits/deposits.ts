import { type Box, type Deposit, depositStateNamed, type Medium, type Reading } from '../../domain/deposits/deposit';
import { UsageError } from '../../domain/failures';
import type { Database } from '../catalogue/database';
import type { Deposit as DepositRow } from '../catalogue/generated/client';
import { fromJson, toJson } from '../catalogue/json';

const NUMBER = '^[0-9]{1,9}$';

/** A deposit of anybody but `depositors` is as good as unknown. */
export async function findDeposit(db: Database, reference: string, depositors?: readonly number[]): Promise<Deposit> {
  const number = new RegExp(NUMBER).test(reference.trim()) ? Number(reference) : 0;
  const row = await db.deposit.findUnique({ where: { number } });
  if (row && (depositors?.includes(row.depositor) ?? true)) return depositOf(row);
  throw new UsageError(
    'unknown-deposit',
    `There is no deposit "${reference}". See "legajo deposit list", or register it with "legajo deposit add".`,
  );
}

export async function listDeposits(
  db: Database,
  { state, depositors }: { readonly state?: string; readonly depositors?: readonly number[] },
): Promise<Deposit[]> {
  const where = { state, depositor: depositors && { in: [...depositors] } };
  return (await db.deposit.findMany({ where, orderBy: { number: 'asc' } })).map(depositOf);
}

/** A register that was rebuilt from a store that was behind may lack a deposit that packages name. */
export async function nextDepositNumber(db: Database): Promise<number> {
  const [row] = await db.$queryRaw<{ last: number | null }[]>`
    SELECT greatest(
      (SELECT max(number) FROM "Deposit"),
      (SELECT max(deposit::int) FROM "Package" WHERE deposit ~ ${NUMBER})
    ) AS last`;
  return (row?.last ?? 0) + 1;
}

export async function saveDeposit(db: Database, deposit: Deposit): Promise<void> {
  const { place = null, location = null, dateOut = null, boxes, media, readings } = deposit;
  const lists = { boxes: toJson(boxes), media: toJson(media), readings: toJson(readings) };
  const row = { ...deposit, place, location, dateOut, ...lists };
  await db.deposit.upsert({ where: { number: deposit.number }, create: row, update: row });
}

function depositOf(row: DepositRow): Deposit {
  return {
    ...row,
    place: row.place ?? undefined,
    location: row.location ?? undefined,
    dateOut: row.dateOut ?? undefined,
    state: depositStateNamed(row.state),
    boxes: fromJson<Box[]>(row.boxes),
    media: fromJson<Medium[]>(row.media),
    readings: fromJson<Reading[]>(row.readings),
  };
}
