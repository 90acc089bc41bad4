import { applyDecorators, createParamDecorator } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { Request } from 'express';
import { BadInput, UsageError } from '../../../domain/failures';
import { byteSize } from '../../../domain/wording';

const BYTES = 'application/octet-stream';

export function TakesBytes(): MethodDecorator {
  return applyDecorators(ApiConsumes(BYTES), ApiBody({ schema: { type: 'string', format: 'binary' } }));
}

/** The body as a stream. Nothing of it is read before the caller is known. */
export const Bytes = createParamDecorator((_: unknown, execution): AsyncIterable<Buffer> => {
  const request = execution.switchToHttp().getRequest<Request>();
  // Under another type, the JSON parser may have taken it already.
  if (request.headers['content-type'] !== BYTES) throw new UsageError('bad-media-type', `Send the file as ${BYTES}.`);
  return request.iterator({ destroyOnReturn: false });
});

export async function wholeFile(
  name: string,
  body: AsyncIterable<Buffer>,
  limit: number,
): Promise<{ name: string; bytes: Buffer }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > limit) throw new BadInput('file-too-large', `${name} is past the limit of ${byteSize(limit)}.`);
    chunks.push(chunk);
  }
  return { name, bytes: Buffer.concat(chunks) };
}
