import { setTimeout as sleep } from 'node:timers/promises';

/** Time that went on the reading itself, or on a late timer, counts towards the wait. */
const SLACK_MS = 100;

/** Holds all of its users together to a number of bytes a second. Time spent idle earns no burst. */
export class Pace {
  private freeAt = 0;

  constructor(readonly bytesPerSecond: number) {}

  /** Waits for as long as these bytes should have taken. */
  async pay(bytes: number, signal?: AbortSignal): Promise<void> {
    const now = performance.now();
    this.freeAt = Math.max(this.freeAt, now - SLACK_MS) + (bytes * 1000) / this.bytesPerSecond;
    if (this.freeAt > now) await sleep(this.freeAt - now, undefined, { signal });
  }
}
