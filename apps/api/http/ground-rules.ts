import { MethodNotAllowedException } from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';
import { UsageError } from '../../../domain/failures';

export const MAX_JSON_BYTES = 1_000_000;

/** PostgreSQL takes neither NUL nor half of a surrogate pair as text. */
const UNSTORABLE = /\0|\p{Surrogate}/u;

/** What holds for every answer, unless its route says otherwise: a browser runs nothing in it, and keeps no copy. */
export function groundRules(request: Request, response: Response, next: NextFunction): void {
  response.set({
    'Content-Security-Policy': "default-src 'none'; frame-ancestors 'none'; sandbox",
    'X-Content-Type-Options': 'nosniff',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  });
  // Express would run the GET, and log as downloaded what nobody received.
  if (request.method === 'HEAD' && /^\/api\//i.test(request.path)) {
    response.set('Allow', 'GET');
    throw new MethodNotAllowedException();
  }
  if (request.url.includes('%00')) throw new UsageError('bad-call', 'The address holds a NUL character.');
  request.body ??= {};
  next();
}

export function storableOnly(key: string, value: unknown): unknown {
  if (!UNSTORABLE.test(key) && !(typeof value === 'string' && UNSTORABLE.test(value))) return value;
  throw new SyntaxError('The body holds a NUL character, or half of a surrogate pair.');
}
