import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { UsageError } from '../failures';

export const PASSWORD_LENGTH = { least: 12, most: 256 } as const;

/** One of OWASP's equivalent settings for scrypt: 32 MiB, three times over. */
const COST = { N: 2 ** 15, r: 8, p: 3 };
const MAX_MEMORY = 256 * 2 ** 20;

/** The prefix lets a scanner of source code recognise one that has leaked. */
export function newSecret(): string {
  return `legajo_${randomBytes(32).toString('base64url')}`;
}

/** A secret is 256 random bits, so a quick hash is enough. */
export function digestOfSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export async function hashPassword(password: string): Promise<string> {
  const { least, most } = PASSWORD_LENGTH;
  if (password.length < least || password.length > most)
    throw new UsageError('bad-password', `A password has from ${least} to ${most} characters.`);
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, COST);
  return ['scrypt', COST.N, COST.r, COST.p, salt, key.toString('base64url')].join('$');
}

/** With no hash it takes as long as with one, so that the time does not tell who exists. */
export async function isPassword(password: string, hash: string | undefined): Promise<boolean> {
  const [, N = COST.N, r = COST.r, p = COST.p, salt = '', key = ''] = hash?.split('$') ?? [];
  const derived = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  const kept = Buffer.from(key, 'base64url');
  return kept.length === derived.length && timingSafeEqual(kept, derived);
}

function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: MAX_MEMORY }, (failure, key) =>
      failure ? reject(failure) : resolve(key),
    );
  });
}
