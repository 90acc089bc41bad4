import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** How many bytes of a chunk get through before its connection is cut. Nothing, to let it all through. */
type Knife = (chunk: Buffer) => number | undefined;

/** Carries the connections to the soak's S3 server, byte by byte, so that one can be cut inside a request or an answer. */
export class Relay {
  knife?: Knife;
  cuts = 0;
  private readonly server;

  constructor(target: URL) {
    this.server = createServer({ noDelay: true }, (near) => {
      const far = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
      this.carry(near, far);
      this.carry(far, near);
    });
  }

  /** Gives the endpoint. */
  async listen(): Promise<string> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  close(): void {
    this.server.close();
  }

  private carry(from: Socket, to: Socket): void {
    from.on('error', () => to.destroy()).on('close', () => to.end());
    from.on('data', (chunk: Buffer) => {
      const passing = this.knife?.(chunk);
      if (passing === undefined) return void to.write(chunk);
      this.cuts++;
      to.write(chunk.subarray(0, passing));
      from.resetAndDestroy();
    });
  }
}
