import { UsageError } from '../../domain/failures';
import { depositorCode } from '../../domain/package/identifiers';
import {
  isActiveAdmin,
  newUserName,
  requireCoherent,
  roleNamed,
  type Standing,
  standingInWords,
  type User,
} from '../../domain/users/user';
import type { Database } from '../../infra/catalogue/database';
import { findDepositor } from '../../infra/catalogue/depositors';
import { deleteCredentials, issueCredential } from '../../infra/users/credentials';
import * as users from '../../infra/users/users';
import type { Context } from './context';

export interface UserView extends Omit<User, 'id' | 'depositors'> {
  /** As they stand in identifiers. Left out for a user who may see all. */
  readonly depositors?: readonly string[];
}

/** What is left out stays as it is. */
export interface UserChange {
  readonly role?: string;
  /** By number or name. `null` lifts the limit. */
  readonly depositors?: readonly string[] | null;
  readonly disabled?: boolean;
}

export interface Invitation {
  readonly token: string;
  /** The page of the console that takes it up. A browser sends what follows `#` to no server. */
  readonly link: string;
}

export type InvitedUser = UserView & { readonly invitation: Invitation };

const INVITATION_MS = 3 * 86_400_000;

export async function summariseUsers({ archive }: Context): Promise<UserView[]> {
  return (await users.listUsers(archive.catalogue.db)).map(viewOfUser);
}

/** The new user chooses a password through the invitation, so nobody else ever knows it. */
export function addUser({ archive, person }: Context, given: UserChange & { name: string }): Promise<InvitedUser> {
  return archive.catalogue.transaction(async (db) => {
    await users.lockUsers(db);
    const standing = await changed(db, { role: 'reader', disabled: false }, given);
    const user = await users.insertUser(db, newUserName(given.name), standing);
    await users.logAccess(db, person, `User ${user.name} added: ${standingInWords(user)}`);
    return { ...viewOfUser(user), invitation: await invite(db, user.id) };
  });
}

/** It holds from the user's next request. Disabling also ends every session, token and invitation. */
export function changeUser({ archive, person }: Context, name: string, change: UserChange): Promise<UserView> {
  return archive.catalogue.transaction(async (db) => {
    await users.lockUsers(db);
    const before = await users.findUser(db, name);
    const after = await users.setStanding(db, before.id, await changed(db, before, change));
    if (isActiveAdmin(before) && !(await hasAdmin(db)))
      throw new UsageError('last-admin', `${before.name} is the only admin. Make another first.`);
    if (after.disabled) await deleteCredentials(db, { userId: after.id });
    const [from, to] = [standingInWords(before), standingInWords(after)];
    if (from !== to) await users.logAccess(db, person, `User ${after.name} changed from (${from}) to (${to})`);
    return viewOfUser(after);
  });
}

/** For a password that is lost or known to others: it stops working, with every session and token. */
export function resetUser({ archive, person }: Context, name: string): Promise<InvitedUser> {
  return archive.catalogue.transaction(async (db) => {
    await users.lockUsers(db);
    const { id } = requireEnabled(await users.findUser(db, name));
    const user = await users.setPasswordHash(db, id, null);
    await deleteCredentials(db, { userId: id });
    await users.logAccess(db, person, `The password, sessions and tokens of ${user.name} withdrawn`);
    return { ...viewOfUser(user), invitation: await invite(db, id) };
  });
}

/** While there is no admin, each call gives a new way in, and the one before stops working. */
export function inviteFirstAdmin({ archive }: Context): Promise<Invitation | undefined> {
  return archive.catalogue.transaction(async (db) => {
    await deleteCredentials(db, { userId: null });
    return (await hasAdmin(db)) ? undefined : invite(db, null);
  });
}

export async function hasAdmin(db: Database): Promise<boolean> {
  return (await users.listUsers(db)).some(isActiveAdmin);
}

export function requireEnabled(user: User): User {
  if (!user.disabled) return user;
  throw new UsageError('user-disabled', `${user.name} is disabled. Enable the user first.`);
}

export function viewOfUser({ name, role, depositors, disabled, hasPassword, createdAt }: User): UserView {
  return { name, role, depositors: depositors?.map(depositorCode), disabled, hasPassword, createdAt };
}

async function invite(db: Database, userId: string | null): Promise<Invitation> {
  const { secret } = await issueCredential(db, 'invitation', { userId, lastsMs: INVITATION_MS });
  return { token: secret, link: `/welcome#token=${secret}${userId === null ? '&first=true' : ''}` };
}

async function changed(db: Database, before: Standing, { role, depositors, disabled }: UserChange): Promise<Standing> {
  const after = {
    role: role === undefined ? before.role : roleNamed(role),
    depositors: depositors === undefined ? before.depositors : await numbersOf(db, depositors),
    disabled: disabled ?? before.disabled,
  };
  requireCoherent(after);
  return after;
}

async function numbersOf(db: Database, references: readonly string[] | null): Promise<number[] | undefined> {
  if (references === null) return undefined;
  if (references.length === 0) throw new UsageError('bad-call', 'A limit names at least one depositor.');
  const numbers = new Set<number>();
  for (const reference of references) numbers.add((await findDepositor(db, reference)).number);
  return [...numbers].sort((one, other) => one - other);
}
