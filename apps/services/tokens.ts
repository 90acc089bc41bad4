import { UsageError } from '../../domain/failures';
import { oneLine } from '../../domain/wording';
import {
  type Credential,
  deleteCredentials,
  issueCredential,
  type Issued,
  tokensOf,
} from '../../infra/users/credentials';
import { findUser, logAccess } from '../../infra/users/users';
import type { Context } from './context';
import { requireEnabled } from './users';

export const MAX_TOKEN_DAYS = 3650;

const MAX_LABEL = 100;

export async function listTokens({ archive }: Context, name: string): Promise<Credential[]> {
  const { db } = archive.catalogue;
  return tokensOf(db, (await findUser(db, name)).id);
}

/** A token may do whatever its user may at the time. With no `days`, it lasts until it is revoked. */
export function issueToken(
  { archive, person }: Context,
  name: string,
  { days, ...given }: { label: string; days?: number },
): Promise<Issued> {
  return archive.catalogue.transaction(async (db) => {
    const label = oneLine(given.label).trim();
    if (label === '' || label.length > MAX_LABEL)
      throw new UsageError('bad-label', `Say what the token is for, in up to ${MAX_LABEL} characters.`);
    if (days !== undefined && days > MAX_TOKEN_DAYS)
      throw new UsageError('bad-call', `A token lasts up to ${MAX_TOKEN_DAYS} days, or until it is revoked.`);
    const user = requireEnabled(await findUser(db, name));
    const lastsMs = days === undefined ? undefined : days * 86_400_000;
    const token = await issueCredential(db, 'token', { userId: user.id, label, lastsMs });
    await logAccess(db, person, `Token ${token.id} (${label}) issued for ${user.name}`);
    return token;
  });
}

export function revokeToken({ archive, person }: Context, name: string, id: string): Promise<void> {
  return archive.catalogue.transaction(async (db) => {
    const user = await findUser(db, name);
    const token = (await tokensOf(db, user.id)).find((each) => each.id === id.toLowerCase());
    if (!token) throw new UsageError('unknown-token', `${user.name} has no token "${id}".`);
    await deleteCredentials(db, { id: token.id });
    await logAccess(db, person, `Token ${token.id} (${token.label}) of ${user.name} revoked`);
  });
}
