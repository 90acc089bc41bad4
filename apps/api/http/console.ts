import { join } from 'node:path';
import type { RequestHandler } from 'express';
import { shippedFile } from '../../../infra/installation';

const FOLDER = shippedFile('dist', 'console');
const NOT_A_PAGE = /^\/(api|healthz|metrics)(\/|$)/i;

const POLICY = [
  "default-src 'self'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

/** The console's files, and its page for any other path, since it does its own routing. */
export const consoleFiles: RequestHandler = (request, response, next) => {
  if (!['GET', 'HEAD'].includes(request.method) || NOT_A_PAGE.test(request.path)) {
    next();
    return;
  }
  const options = { root: FOLDER, headers: { 'Content-Security-Policy': POLICY, 'Cache-Control': 'no-cache' } };
  const send = (path: string, otherwise: () => void): void =>
    response.sendFile(path, options, (failure?: Error) => {
      if (failure && !response.headersSent) otherwise();
    });
  send(join('.', request.path), () => send('index.html', () => next()));
};
