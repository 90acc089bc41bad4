import { applyDecorators, SetMetadata } from '@nestjs/common';
import { ApiExtension, ApiOperation, ApiSecurity } from '@nestjs/swagger';
import type { Role } from '../../../domain/users/user';

export const PERMISSION = Symbol('permission');

/**
 * `own`: the route keeps a limited user to their depositors, or tells of none.
 * `all`: it is about the whole archive, and a limited user is refused.
 */
type Scope = 'own' | 'all';

export type Permission = { readonly role: Role; readonly scope: Scope } | { readonly role: 'anyone' };

/** The least role that may use a route. A route that has neither this nor `Open` is refused to everybody. */
export function Allow(role: Role, scope: Scope, summary: string): MethodDecorator {
  return applyDecorators(declared({ role, scope }, summary), ApiSecurity('token'), ApiSecurity('session'));
}

export function Open(summary: string): MethodDecorator {
  return declared({ role: 'anyone' }, summary);
}

function declared(permission: Permission, summary: string): MethodDecorator {
  return applyDecorators(
    SetMetadata(PERMISSION, permission),
    ApiExtension('x-permission', permission),
    ApiOperation({ summary }),
  );
}
