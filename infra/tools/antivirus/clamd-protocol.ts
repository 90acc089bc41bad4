import { createReadStream } from 'node:fs';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { codeOf, messageOf } from '../../../domain/failures';
import { type Limits, overdue, type ToolFailure } from '../process/time-limit';

export type Reply = { readonly outcome: 'replied'; readonly text: string } | ToolFailure;

const LONGEST_REPLY = 4096;

export function askVersion(socket: string, limits: Limits): Promise<Reply> {
  return converse(socket, ['zVERSION\0'], limits);
}

/** The bytes go through the socket, because clamd runs under an account that cannot read the staging folder. */
export function askToScan(socket: string, path: string, limits: Limits): Promise<Reply> {
  return converse(socket, instream(path), limits);
}

async function* instream(path: string): AsyncGenerator<string | Buffer> {
  yield 'zINSTREAM\0';
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 18 }) as AsyncIterable<Buffer>) {
    const length = Buffer.alloc(4);
    length.writeUInt32BE(chunk.length);
    yield length;
    yield chunk;
  }
  yield Buffer.alloc(4);
}

/** One command on a connection of its own, so that whatever goes wrong belongs to it alone. */
async function converse(
  path: string,
  request: Iterable<string> | AsyncIterable<string | Buffer>,
  { timeLimitMs, signal }: Limits,
): Promise<Reply> {
  signal?.throwIfAborted();
  const socket = connect(path).setEncoding('utf8');
  const source = Readable.from(request, { highWaterMark: 2 });
  let settle: (reply: Reply) => void = () => undefined;
  const settled = new Promise<Reply>((resolve) => (settle = resolve));
  const fail = (what: string): void => settle({ outcome: 'failed', reason: `clamd ${what}` });
  const cancel = (): void => fail('was cancelled');
  const timer = setTimeout(() => settle(overdue('clamd', timeLimitMs)), timeLimitMs);
  signal?.addEventListener('abort', cancel);

  let heard = '';
  socket.on('data', (text: string) => {
    heard += text;
    if (heard.includes('\0')) settle({ outcome: 'replied', text: heard.slice(0, heard.indexOf('\0')) });
    else if (heard.length > LONGEST_REPLY) fail('gave an answer that cannot be read');
  });
  socket.on('error', (cause) => fail(`does not answer (${codeOf(cause) ?? messageOf(cause)})`));
  socket.on('close', () => fail('closed the connection without an answer'));
  source.on('error', (cause) => fail(`could not be given the file (${codeOf(cause) ?? messageOf(cause)})`));
  source.pipe(socket, { end: false });

  const reply = await settled;
  clearTimeout(timer);
  signal?.removeEventListener('abort', cancel);
  source.destroy();
  socket.destroy();
  signal?.throwIfAborted();
  return reply;
}
