import type { CookieOptions, Request, Response } from 'express';
import { SESSION_MS } from '../../services/logins';

export const SESSION_COOKIE = 'legajo_session';

const IN_HEADER = new RegExp(`(?:^|;\\s*)${SESSION_COOKIE}=([\\w-]+)`);

export function sessionSecretOf(request: Request): string | undefined {
  return IN_HEADER.exec(request.headers.cookie ?? '')?.[1];
}

export function setSessionCookie(response: Response, secret: string): void {
  response.cookie(SESSION_COOKIE, secret, { ...optionsFor(response), maxAge: SESSION_MS });
}

export function clearSessionCookie(response: Response): void {
  response.clearCookie(SESSION_COOKIE, optionsFor(response));
}

/** SameSite does not tell ports or subdomains apart, so the browser's word on where a request comes from is heeded too. */
export function isFromAnotherOrigin(request: Request): boolean {
  const { origin, 'sec-fetch-site': site } = request.headers;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return origin !== undefined && (!URL.canParse(origin) || new URL(origin).host !== request.host);
}

function optionsFor({ req }: Response): CookieOptions {
  return { httpOnly: true, sameSite: 'strict', secure: req.secure, path: '/' };
}
