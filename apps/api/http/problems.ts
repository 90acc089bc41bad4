import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Response } from 'express';
import { ZodValidationException } from 'nestjs-zod';
import { z } from 'zod';
import { BadInput, Failure, messageOf, Outage } from '../../../domain/failures';
import { TooManyTries } from '../../../domain/users/throttle';
import { isDatabaseOutage } from '../../../infra/catalogue/database';

export const problemDetails = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  code: z.string().describe('Stable, in kebab case.'),
  errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  position: z.int().optional().describe('Of the fault in a malformed query.'),
});

type Account = Omit<z.infer<typeof problemDetails>, 'type' | 'title'>;

const STATUS_OF_CODE: readonly (readonly [number, RegExp])[] = [
  [401, /^(not-logged-in|wrong-login)$/],
  [403, /^(role-too-low|whole-archive|cross-origin|place-not-allowed|own-migration)$/],
  [404, /^(unknown-(?!kind|profile|field)|format-not-held$)/],
  [
    409,
    /^(user-exists|last-admin|run-ended|run-not-ended|nothing-to-decide|alert-closed|path-taken|upload-unfinished|migration-.*)$/,
  ],
  [413, /^file-too-large$/],
  [415, /^bad-media-type$/],
  [429, /^too-many-tries$/],
];

/** Answers every failure as RFC 9457 asks. One that was not foreseen is told to the log alone. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly tell: (line: string) => void) {}

  catch(thrown: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const { method, path, socket } = response.req;
    const account = accountOf(thrown);
    if (account.status === 500 && !socket.destroyed) this.tell(`${method} ${path} failed: ${causeOf(thrown)}`);
    if (response.headersSent) {
      response.destroy();
      return;
    }

    if (account.status === 401) response.set('WWW-Authenticate', 'Bearer');
    if (thrown instanceof TooManyTries) response.set('Retry-After', String(thrown.seconds));
    response
      .status(account.status)
      .type('application/problem+json')
      .json({ type: 'about:blank', title: STATUS_CODES[account.status], ...account });
  }
}

function accountOf(thrown: unknown): Account {
  if (thrown instanceof Failure) {
    const position: unknown = Reflect.get(thrown, 'position');
    const where = typeof position === 'number' ? { position } : {};
    return { status: statusOf(thrown), code: thrown.code, detail: thrown.message, ...where };
  }
  if (thrown instanceof ZodValidationException) {
    const { issues } = thrown.getZodError() as z.ZodError;
    const errors = issues.map(({ path, message }) => ({ field: path.join('.'), message }));
    const detail = errors.map(({ field, message }) => (field === '' ? message : `${field}: ${message}`)).join('\n');
    return { status: 400, code: 'bad-call', detail, errors };
  }
  // Express and its body parser mark their refusals with a `status`.
  const status: unknown = thrown instanceof HttpException ? thrown.getStatus() : Reflect.get(Object(thrown), 'status');
  if (typeof status === 'number' && status >= 400 && status < 500)
    return { status, code: status === 404 ? 'unknown-route' : 'bad-call', detail: messageOf(thrown) };
  if (isDatabaseOutage(thrown))
    return { status: 503, code: 'database-unreachable', detail: 'The database cannot be reached. Try again later.' };
  return { status: 500, code: 'internal-error', detail: 'This was not foreseen. The server’s output says more.' };
}

function statusOf(failure: Failure): number {
  if (failure instanceof Outage) return 503;
  return STATUS_OF_CODE.find(([, codes]) => codes.test(failure.code))?.[0] ?? (failure instanceof BadInput ? 422 : 400);
}

function causeOf(thrown: unknown): string {
  const { error, stack } = Object(thrown) as { error?: unknown; stack?: string };
  return error instanceof z.ZodError ? z.prettifyError(error) : (stack ?? messageOf(thrown));
}
