import { randomUUID } from 'node:crypto';
import { UsageError } from '../../domain/failures';
import type { Outcome } from '../../domain/premis/event';
import { foldedName, type Role, type Standing, type User } from '../../domain/users/user';
import { recordEvents } from '../archive/events';
import type { Database } from '../catalogue/database';
import type { User as UserRow } from '../catalogue/generated/client';

export async function listUsers(db: Database): Promise<User[]> {
  return (await db.user.findMany({ orderBy: { name: 'asc' } })).map(userOf);
}

export async function getUser(db: Database, id: string): Promise<User> {
  return userOf(await db.user.findUniqueOrThrow({ where: { id } }));
}

export async function findAccount(db: Database, name: string): Promise<{ user: User; hash?: string } | undefined> {
  const row = await db.user.findUnique({ where: { name: foldedName(name) } });
  return row ? { user: userOf(row), hash: row.passwordHash ?? undefined } : undefined;
}

export async function findUser(db: Database, name: string): Promise<User> {
  const account = await findAccount(db, name);
  if (account) return account.user;
  throw new UsageError('unknown-user', `There is no user "${name}". "legajo user list" shows them.`);
}

export async function insertUser(db: Database, name: string, standing: Standing): Promise<User> {
  if (await findAccount(db, name)) throw new UsageError('user-exists', `There is a user "${name}" already.`);
  return userOf(await db.user.create({ data: { id: randomUUID(), name, ...columnsOf(standing) } }));
}

export async function setStanding(db: Database, id: string, standing: Standing): Promise<User> {
  return userOf(await db.user.update({ where: { id }, data: columnsOf(standing) }));
}

export async function setPasswordHash(db: Database, id: string, passwordHash: string | null): Promise<User> {
  return userOf(await db.user.update({ where: { id }, data: { passwordHash } }));
}

/** Until the transaction ends, so that two changes cannot each count on the other's admin. */
export async function lockUsers(db: Database): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('users', 0))`;
}

export function logAccess(
  db: Database,
  person: string | undefined,
  detail: string,
  outcome: Outcome = 'success',
): Promise<void> {
  return recordEvents(db, { key: randomUUID(), person }, [{ type: 'administration', outcome, detail }]);
}

function columnsOf({ role, depositors = [], disabled }: Standing): Pick<UserRow, keyof Standing> {
  return { role, depositors: [...depositors], disabled };
}

function userOf({ passwordHash, role, depositors, ...row }: UserRow): User {
  return {
    ...row,
    role: role as Role,
    depositors: depositors.length > 0 ? depositors : undefined,
    hasPassword: passwordHash !== null,
  };
}
