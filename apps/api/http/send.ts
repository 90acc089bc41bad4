import { pipeline } from 'node:stream/promises';
import { createParamDecorator } from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import type { Response } from 'express';
import type { Document } from '../../../domain/reports/document';
import type { DocumentFile } from '../../../infra/reports/formats';
import type { Download } from '../../services/downloads';
import { documentAs } from '../../services/reports';
import type { RunNews } from '../../services/visible-runs';

const PASSIVE_TYPE = /^(image\/(jpeg|png|gif|tiff|jp2)|(audio|video)\/[\w.-]+|application\/(pdf|zip))$/;
const REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'; sandbox";
const SILENCE_MS = 15_000;

export const DOCUMENT_TYPES = ['text/html', 'application/pdf', 'text/csv', 'application/json'];

export function Gives(...mediaTypes: string[]): MethodDecorator {
  const content = mediaTypes.map((type) => [type, { schema: { type: 'string', format: 'binary' } }] as const);
  return ApiOkResponse({ content: Object.fromEntries(content) });
}

/** A signal that aborts when the connection closes. */
export const WhileWanted = createParamDecorator((_: unknown, execution): AbortSignal => {
  const wanted = new AbortController();
  const response = execution.switchToHttp().getResponse<Response>();
  response.once('close', () => wanted.abort());
  return wanted.signal;
});

/** Always to be saved, and as plain bytes if a browser could run its type. A failure on the way cuts the connection. */
export async function sendDownload(response: Response, download: Download & { sha256?: string }): Promise<void> {
  const { name, mediaType, size, sha256, body } = download;
  response.attachment(name).type(PASSIVE_TYPE.test(mediaType) ? mediaType : 'application/octet-stream');
  response.set('Content-Length', String(size));
  if (sha256 !== undefined) response.set('Repr-Digest', `sha-256=:${Buffer.from(sha256, 'hex').toString('base64')}:`);
  await pipeline(body, response);
}

/** Waits for the first piece, so that a failure which is known by then is answered as one. */
export async function sendText(response: Response, name: string, pieces: AsyncGenerator<string>): Promise<void> {
  const first = await pieces.next();
  response.attachment(name);
  if (!first.done) response.write(first.value);
  await pipeline(pieces, response);
}

export async function sendDocument(response: Response, document: Document, format: string): Promise<void> {
  sendDocumentFile(response, await documentAs(document, format), format);
}

/** An HTML report is our own page, and is shown in place, with no scripts. */
export function sendDocumentFile(
  response: Response,
  { fileName, mediaType, bytes }: DocumentFile,
  format: string,
): void {
  if (format === 'html') response.set('Content-Security-Policy', REPORT_POLICY);
  else response.attachment(fileName);
  response.type(mediaType).send(bytes);
}

export function sendPreview(response: Response, jpeg: Buffer): void {
  response.type('image/jpeg').set('Cache-Control', 'private, max-age=300').send(jpeg);
}

/** As server-sent events. What has not changed is repeated only so that no proxy takes the line for dead. */
export async function sendNews(response: Response, news: AsyncIterable<RunNews>): Promise<void> {
  let last = { data: '', at: 0 };
  for await (const each of news) {
    const data = JSON.stringify(each);
    if (data === last.data && Date.now() - last.at < SILENCE_MS) continue;
    if (!response.headersSent) response.type('text/event-stream').set('X-Accel-Buffering', 'no');
    response.write(`event: ${each.status === 'running' ? 'progress' : 'end'}\ndata: ${data}\n\n`);
    last = { data, at: Date.now() };
  }
  response.end();
}
