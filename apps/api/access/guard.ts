import { type CanActivate, createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import { UsageError } from '../../../domain/failures';
import { Throttle } from '../../../domain/users/throttle';
import { includesRole, type User } from '../../../domain/users/user';
import { type Caller, requireOwnPackage, requireOwnRun } from '../../services/caller';
import type { EngineContext } from '../../services/context';
import { userBehind, type Visitor } from '../../services/logins';
import { isFromAnotherOrigin, sessionSecretOf } from './cookie';
import { PERMISSION, type Permission } from './permission';

type Admitted = Response<unknown, { caller?: Caller; visitor?: Visitor }>;

const responseOf = (execution: ExecutionContext): Admitted => execution.switchToHttp().getResponse<Admitted>();

/** Gives a handler the `Caller`. */
export const Asking = createParamDecorator((_: unknown, execution) => responseOf(execution).locals.caller);

/** Gives a handler the `Visitor`. */
export const Visiting = createParamDecorator((_: unknown, execution) => responseOf(execution).locals.visitor);

/** Stands before every route. Any `:package` or `:run` in a path is held to the user's depositors here. */
export class AccessGuard implements CanActivate {
  private readonly throttle = new Throttle();

  constructor(private readonly context: EngineContext) {}

  async canActivate(execution: ExecutionContext): Promise<boolean> {
    const permission = new Reflector().get<Permission | undefined>(PERMISSION, execution.getHandler());
    if (!permission) return false;
    const { req: request, locals } = responseOf(execution);
    locals.visitor = { archive: this.context.archive, address: request.ip ?? 'nowhere', throttle: this.throttle };
    if (permission.role === 'anyone') {
      if (request.method !== 'GET') requireSameOrigin(request);
      return true;
    }

    const user = await this.userOf(request);
    if (!includesRole(user.role, permission.role))
      throw new UsageError('role-too-low', `This takes the role ${permission.role}, and yours is ${user.role}.`);
    if (permission.scope === 'all' && user.depositors)
      throw new UsageError('whole-archive', 'This is about the whole archive, and you are limited to some depositors.');

    locals.caller = { ...this.context, user, person: user.name, depositors: user.depositors };
    const { package: reference, run } = request.params;
    if (typeof reference === 'string') requireOwnPackage(locals.caller, reference);
    if (typeof run === 'string') await requireOwnRun(locals.caller, run);
    return true;
  }

  private async userOf(request: Request): Promise<User> {
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const secret = token ?? sessionSecretOf(request);
    if (token === undefined && secret !== undefined) requireSameOrigin(request);
    const kind = token === undefined ? 'session' : 'token';
    const user = secret === undefined ? undefined : await userBehind(this.context.archive, kind, secret);
    if (user) return user;
    throw new UsageError(
      'not-logged-in',
      'Log in, or send a token that is still good as "Authorization: Bearer TOKEN".',
    );
  }
}

function requireSameOrigin(request: Request): void {
  if (isFromAnotherOrigin(request))
    throw new UsageError('cross-origin', 'This request comes from a page of another site, and is refused.');
}
