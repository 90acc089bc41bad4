import { randomUUID } from 'node:crypto';
import { digestOfSecret, newSecret } from '../../domain/users/secrets';
import type { Database } from '../catalogue/database';
import type { Credential as CredentialRow } from '../catalogue/generated/client';

export type CredentialKind = 'session' | 'token' | 'invitation';

export type Credential = Omit<CredentialRow, 'digest'>;

export interface Issued extends Credential {
  /** Shown once, and kept nowhere. */
  readonly secret: string;
}

const USE_NOTED_EVERY_MS = 60_000;
const SECRET = { digest: true } as const;

/** Those that have lapsed are cleared away on the occasion. */
export async function issueCredential(
  db: Database,
  kind: CredentialKind,
  { userId, label = '', lastsMs }: { userId: string | null; label?: string; lastsMs?: number },
): Promise<Issued> {
  await db.credential.deleteMany({ where: { expiresAt: { lte: new Date() } } });
  const secret = newSecret();
  const expiresAt = lastsMs === undefined ? null : new Date(Date.now() + lastsMs);
  const data = { id: randomUUID(), kind, digest: digestOfSecret(secret), userId, label, expiresAt };
  return { ...(await db.credential.create({ data, omit: SECRET })), secret };
}

/** Only one that is still good. */
export async function findCredential(db: Database, kind: CredentialKind, secret: string): Promise<Credential | null> {
  return db.credential.findFirst({ where: { kind, digest: digestOfSecret(secret), ...unexpired() }, omit: SECRET });
}

export async function noteUse(db: Database, { id, lastUsedAt }: Credential): Promise<void> {
  if (lastUsedAt && Date.now() - lastUsedAt.getTime() < USE_NOTED_EVERY_MS) return;
  await db.credential.updateMany({ where: { id }, data: { lastUsedAt: new Date() } });
}

export async function tokensOf(db: Database, userId: string): Promise<Credential[]> {
  const where = { kind: 'token', userId, ...unexpired() };
  return db.credential.findMany({ where, omit: SECRET, orderBy: { createdAt: 'asc' } });
}

export async function deleteCredentials(
  db: Database,
  where: { id: string } | { userId: string | null; kind?: CredentialKind },
): Promise<void> {
  await db.credential.deleteMany({ where });
}

function unexpired(): { OR: object[] } {
  return { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
}
