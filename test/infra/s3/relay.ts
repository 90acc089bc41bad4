import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface Exchange {
  request: IncomingMessage;
  body: Buffer;
  /** Sends the request on. The answer is `cut` after so many bytes, or `lost` altogether. */
  pass(fault?: { cut?: number; lost?: true; body?: Buffer }): Promise<void>;
  /** Answers as S3 does, in the server's place. */
  refuse(status: number, code: string, message?: string): void;
  response: ServerResponse;
}

/** Stands on loopback between a client and the test server, to cause the faults that a sound server never shows. */
export async function startRelay(target: string) {
  let faults: { pattern: RegExp; times: number; act: (exchange: Exchange) => unknown }[] = [];
  const seen: string[] = [];

  const server = createServer(async (incoming, response) => {
    const body = await buffer(incoming).catch(() => undefined);
    if (body === undefined) return;
    const line = `${incoming.method} ${incoming.url}`;
    seen.push(line);
    const exchange: Exchange = {
      request: incoming,
      body,
      response,
      async pass(fault = {}) {
        const { method, url: path, headers } = incoming;
        const [answer] = await once(request(target, { method, path, headers }).end(fault.body ?? body), 'response');
        const bytes = await buffer(answer);
        if (fault.lost) return void response.destroy();
        response.writeHead(answer.statusCode, answer.headers);
        if (fault.cut === undefined) response.end(bytes);
        else response.write(bytes.subarray(0, fault.cut), () => response.socket?.end());
      },
      refuse: (status, code, message = code) =>
        response.writeHead(status).end(`<Error><Code>${code}</Code><Message>${message}</Message></Error>`),
    };
    const fault = faults.find(({ pattern, times }) => times > 0 && pattern.test(line));
    if (fault === undefined) return exchange.pass();
    fault.times--;
    await fault.act(exchange);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  return {
    endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** `pattern` is tried on a line such as `GET /bucket/key?query`. */
    on: (pattern: RegExp, act: (exchange: Exchange) => unknown, times = Infinity) =>
      void faults.push({ pattern, times, act }),
    requests: (pattern: RegExp) => seen.filter((line) => pattern.test(line)),
    reset() {
      faults = [];
      seen.length = 0;
    },
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

export type Relay = Awaited<ReturnType<typeof startRelay>>;
