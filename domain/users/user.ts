import { UsageError } from '../failures';
import { depositorCode } from '../package/identifiers';

/** Each may do all that those before it may. */
export const ROLES = ['reader', 'auditor', 'operator', 'admin'] as const;

export type Role = (typeof ROLES)[number];

export interface User {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  /** The numbers of the only depositors that the user may know of. */
  readonly depositors?: readonly number[];
  readonly disabled: boolean;
  readonly hasPassword: boolean;
  readonly createdAt: Date;
}

export type Standing = Pick<User, 'role' | 'depositors' | 'disabled'>;

/** It has no space, so no user can pass for `the schedule` or `the watch`. */
const NAME = /^[\p{L}\p{N}][\p{L}\p{N}._@+-]{0,63}$/u;

export function includesRole(held: Role, needed: Role): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}

export function roleNamed(typed: string): Role {
  const role = ROLES.find((known) => known === typed.trim().toLowerCase());
  if (role) return role;
  throw new UsageError('bad-role', `"${typed}" is no role. The roles are ${ROLES.join(', ')}.`);
}

/** The form in which names are kept and compared. */
export function foldedName(typed: string): string {
  return typed.trim().normalize('NFKC').toLowerCase();
}

export function newUserName(typed: string): string {
  const name = foldedName(typed);
  if (NAME.test(name)) return name;
  throw new UsageError(
    'bad-user-name',
    `A user's name is up to 64 letters, digits and ". _ @ + -". "${typed}" is not.`,
  );
}

export function requireCoherent({ role, depositors }: Standing): void {
  if (role !== 'admin' || !depositors) return;
  throw new UsageError('limited-admin', 'An admin manages users, and so cannot be limited to some depositors.');
}

export function isActiveAdmin({ role, disabled }: Standing): boolean {
  return role === 'admin' && !disabled;
}

export function standingInWords({ role, depositors, disabled }: Standing): string {
  const limit = depositors ? `limited to ${depositors.map(depositorCode).join(', ')}` : 'all depositors';
  return `${role}, ${limit}${disabled ? ', disabled' : ''}`;
}
