import { createHash, type Hash } from 'node:crypto';
import type { Algorithm, Fixity } from '../../domain/digests';

export interface Measured<Named extends Algorithm> {
  readonly size: number;
  readonly digests: Readonly<Record<Named, string>>;
  readonly head: Uint8Array;
}

/** Takes the size, several digests and the first bytes of a stream in one pass. */
export class Digester<Named extends Algorithm> {
  size = 0;
  private readonly hashes: [Named, Hash][];

  constructor(
    algorithms: readonly Named[],
    /** Filled with as many of the first bytes as it has room for. */
    private readonly head: Uint8Array = new Uint8Array(),
  ) {
    this.hashes = [...new Set(algorithms)].map((algorithm) => [algorithm, createHash(algorithm)]);
  }

  update(chunk: Uint8Array): this {
    if (this.size < this.head.length) this.head.set(chunk.subarray(0, this.head.length - this.size), this.size);
    for (const [, hash] of this.hashes) hash.update(chunk);
    this.size += chunk.length;
    return this;
  }

  finish(): Measured<Named> {
    const digests = Object.fromEntries(this.hashes.map(([algorithm, hash]) => [algorithm, hash.digest('hex')]));
    return { size: this.size, digests: digests as Record<Named, string>, head: this.head.subarray(0, this.size) };
  }
}

export function fixityOf(bytes: string | Uint8Array): Fixity {
  const { size, digests } = new Digester(['md5', 'sha256'])
    .update(typeof bytes === 'string' ? Buffer.from(bytes) : bytes)
    .finish();
  return { size, ...digests };
}
