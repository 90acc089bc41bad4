import { createHash } from 'node:crypto';
import { codeOf } from '../../domain/failures';
import type { Flaw } from '../archive/package-copies';
import type { Store } from '../stores/store';

/** Up to this size a file is held in memory until it has verified. Of a larger one, only the last bytes are. */
export const HELD_WHOLE_BYTES = 32 * 2 ** 20;

/** `differs`: the copy does not begin with what another has already sent, and one of the two is damaged. */
type Verdict = 'sound' | 'differs' | Flaw['kind'];

/** One file on its way to a reader, who gets its last byte only once all of it has verified. */
export class Transmission {
  /** Wrong bytes may have gone out, so no other copy can finish it. */
  isSpoiled = false;
  private sent = { bytes: 0, digest: '' };

  constructor(private readonly file: { readonly size: number; readonly sha256: string }) {}

  /** Sends what is still owed, from one copy. After a copy that was cut short, the next goes on from the same byte. */
  async *from(store: Store, path: string): AsyncGenerator<Buffer, Verdict> {
    const { file, sent: earlier } = this;
    const hash = createHash('sha256');
    const held: Buffer[] = [];
    let position = 0;

    for await (const chunk of chunksOf(store, path)) {
      if (typeof chunk === 'string') return chunk;
      if (position + chunk.length > file.size) return 'changed';
      const repeated = Math.min(Math.max(earlier.bytes - position, 0), chunk.length);
      hash.update(chunk.subarray(0, repeated));
      if (repeated > 0 && position + repeated === earlier.bytes && hash.copy().digest('hex') !== earlier.digest) {
        this.isSpoiled = true;
        return 'differs';
      }
      position += chunk.length;
      if (repeated === chunk.length) continue;

      const fresh = chunk.subarray(repeated);
      hash.update(fresh);
      if (file.size <= HELD_WHOLE_BYTES || position === file.size) held.push(fresh);
      else {
        this.sent = { bytes: position, digest: hash.copy().digest('hex') };
        yield fresh;
      }
    }

    if (hash.digest('hex') !== file.sha256) {
      this.isSpoiled = position === file.size && this.sent.bytes > 0;
      return 'changed';
    }
    yield* held;
    return 'sound';
  }
}

/** A failure of the store comes as a value, so that it is never confused with one of the reader's. */
async function* chunksOf(store: Store, path: string): AsyncGenerator<Buffer | 'missing' | 'unreadable'> {
  try {
    yield* (await store.read(path)) as AsyncIterable<Buffer>;
  } catch (thrown) {
    yield codeOf(thrown) === 'file-missing' ? 'missing' : 'unreadable';
  }
}
