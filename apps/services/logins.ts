import { UsageError } from '../../domain/failures';
import { hashPassword, isPassword } from '../../domain/users/secrets';
import type { Throttle } from '../../domain/users/throttle';
import { foldedName, newUserName, type User } from '../../domain/users/user';
import type { Archive } from '../../infra/archive/archive';
import type { Database } from '../../infra/catalogue/database';
import { deleteCredentials, findCredential, issueCredential, noteUse } from '../../infra/users/credentials';
import { findAccount, getUser, insertUser, lockUsers, logAccess, setPasswordHash } from '../../infra/users/users';
import type { Caller } from './caller';
import { hasAdmin } from './users';

/** Somebody who has yet to show who they are. */
export interface Visitor {
  readonly archive: Archive;
  readonly address: string;
  readonly throttle: Throttle;
}

export interface Session {
  readonly user: User;
  readonly secret: string;
}

export const SESSION_MS = 12 * 3_600_000;

export async function logIn(visitor: Visitor, given: { name: string; password: string }): Promise<Session> {
  const user = await proven(visitor, given);
  return visitor.archive.catalogue.transaction((db) => openSession(db, user, visitor));
}

/** Sets the password and logs in. `name` is for the invitation that makes the first admin. */
export async function acceptInvitation(
  visitor: Visitor,
  { token, name = '', password }: { token: string; name?: string; password: string },
): Promise<Session> {
  const { catalogue } = visitor.archive;
  const spent = new UsageError('bad-invitation', 'This link has been used, or has lapsed. Ask an admin for another.');
  if (!(await findCredential(catalogue.db, 'invitation', token))) throw spent;
  const hash = await hashPassword(password);
  return catalogue.transaction(async (db) => {
    await lockUsers(db);
    const invitation = await findCredential(db, 'invitation', token);
    if (!invitation || (invitation.userId === null && (await hasAdmin(db)))) throw spent;
    await deleteCredentials(db, { id: invitation.id });
    const user = await setPasswordHash(db, invitation.userId ?? (await addFirstAdmin(db, name)).id, hash);
    await logAccess(db, user.name, `${user.name} took up an invitation, and chose a password`);
    return openSession(db, user, visitor);
  });
}

/** Every earlier session ends. */
export async function changePassword(
  visitor: Visitor,
  { id, name }: User,
  given: { current: string; password: string },
): Promise<Session> {
  await proven(visitor, { name, password: given.current });
  const hash = await hashPassword(given.password);
  return visitor.archive.catalogue.transaction(async (db) => {
    await deleteCredentials(db, { userId: id, kind: 'session' });
    await logAccess(db, name, `${name} chose a new password`);
    return openSession(db, await setPasswordHash(db, id, hash), visitor);
  });
}

export function logOut({ archive, person }: Caller, secret: string | undefined): Promise<void> {
  return archive.catalogue.transaction(async (db) => {
    const session = secret === undefined ? null : await findCredential(db, 'session', secret);
    if (!session) return;
    await deleteCredentials(db, { id: session.id });
    await logAccess(db, person, `${person} logged out`);
  });
}

export async function userBehind(
  { catalogue: { db } }: Archive,
  kind: 'session' | 'token',
  secret: string,
): Promise<User | undefined> {
  const credential = await findCredential(db, kind, secret);
  if (!credential?.userId) return undefined;
  await noteUse(db, credential);
  const user = await getUser(db, credential.userId);
  return user.disabled ? undefined : user;
}

async function proven(
  { archive, address, throttle }: Visitor,
  { name, password }: { name: string; password: string },
): Promise<User> {
  const { db } = archive.catalogue;
  const forgive = throttle.admit({ name: foldedName(name), address, at: Date.now() });
  const account = await findAccount(db, name);
  if ((await isPassword(password, account?.hash)) && account?.user.disabled === false) {
    forgive();
    return account.user;
  }
  // An unknown name may be a password typed in the wrong box, and nothing can be taken out of the log.
  const whom = account?.user.name ?? 'an unknown user';
  await logAccess(db, undefined, `A login as ${whom} from ${address} was refused`, 'failure');
  throw new UsageError('wrong-login', 'The name or the password is wrong.');
}

async function addFirstAdmin(db: Database, name: string): Promise<User> {
  const user = await insertUser(db, newUserName(name), { role: 'admin', disabled: false });
  await logAccess(db, user.name, `User ${user.name} added as the first admin`);
  return user;
}

async function openSession(db: Database, user: User, { address }: Visitor): Promise<Session> {
  const { secret } = await issueCredential(db, 'session', { userId: user.id, lastsMs: SESSION_MS });
  await logAccess(db, user.name, `${user.name} logged in from ${address}`);
  return { user, secret };
}
