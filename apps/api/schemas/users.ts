import { z } from 'zod';
import { ROLES } from '../../../domain/users/user';
import { answer, flag, instant, list, listOf, optionalText, request, text } from './common';

const role = z.enum(ROLES);
const typed = text.max(1024);
const depositors = z.array(text).min(1).nullable().optional().describe('By number or name. `null` is no limit.');

const user = {
  name: text,
  role,
  depositors: list(text).optional().describe('The only depositors that the user may see.'),
  disabled: flag,
  hasPassword: flag,
  createdAt: instant,
};

const token = {
  id: text,
  label: text,
  createdAt: instant,
  expiresAt: instant.nullable(),
  lastUsedAt: instant.nullable(),
};

export class Login extends request({ name: typed, password: typed }) {}
export class Acceptance extends request({
  token: typed,
  name: optionalText.describe('Only for the link that makes the first admin.'),
  password: typed,
}) {}
export class NewPassword extends request({ current: typed, password: typed }) {}
export class NewUser extends request({ name: typed, role, depositors }) {}
export class UserChange extends request({ role: role.optional(), depositors, disabled: flag.optional() }) {}
export class NewToken extends request({ label: typed, days: z.int().min(1).optional() }) {}

export class Me extends answer({ ...user, institution: text, version: text }) {}
export class User extends answer(user) {}
export class UserList extends answer({ users: listOf(user) }) {}
export class InvitedUser extends answer({ ...user, invitation: z.object({ token: text, link: text }) }) {}
export class TokenList extends answer({ tokens: listOf(token) }) {}
export class IssuedToken extends answer({ ...token, secret: text }) {}
