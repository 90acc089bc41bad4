import { createContext, use } from 'react';
import permissions from '../generated/permissions.json';
import { api, bodyOf, type Schemas } from './client';

export type Me = Schemas['Me'];
export type Operation = keyof typeof permissions;

/** Each may do all that those before it may. */
export const ROLES = ['reader', 'auditor', 'operator', 'admin'] as const satisfies Me['role'][];

/** Scripts cannot see the session's cookie. This mark spares a visitor who has none a request that must fail. */
const MARK = 'legajo.session';

export const MeContext = createContext<Me | null>(null);

export async function whoAmI(): Promise<Me | null> {
  return localStorage.getItem(MARK) === null ? null : bodyOf(api.GET('/api/v1/session'));
}

export function enter(address: string): void {
  localStorage.setItem(MARK, 'open');
  location.replace(address);
}

/** Loads the page afresh, so that nothing of the user's stays in memory. */
export function leave(): void {
  localStorage.removeItem(MARK);
  location.reload();
}

export function useMe(): Me {
  const me = use(MeContext);
  if (!me) throw new Error('Only a screen behind the login has a user.');
  return me;
}

/** By the permissions in the OpenAPI document, which are those that the server enforces. */
export function useMay(): (operation: Operation) => boolean {
  const me = useMe();
  return (operation) => {
    const { role, scope }: { role: string; scope?: string } = permissions[operation];
    return ROLES.indexOf(me.role) >= ROLES.findIndex((each) => each === role) && !(scope === 'all' && me.depositors);
  };
}
