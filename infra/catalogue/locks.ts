import { setTimeout as sleep } from 'node:timers/promises';
import type { Pool, PoolClient } from 'pg';
import { Outage } from '../../domain/failures';

export interface Lock {
  /** Aborts if the connection breaks, since somebody else can then take the lock. */
  readonly lost: AbortSignal;
  release(): Promise<void>;
}

const KEY = 'hashtextextended($1, 0)';
const POLL_MS = 50;
const RENEW_MS = 1000;

/** PostgreSQL's advisory locks. They hold across machines, and a process that dies lets go of its own. */
export class Locks {
  private readonly holders = new Set<PoolClient>();

  constructor(private readonly pool: Pool) {}

  /** Waits for its turn. The work gets a signal that also aborts when the lock is lost. */
  async with<Result>(
    name: string,
    work: (signal: AbortSignal) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const lock = await this.take(name, '', signal);
    try {
      return await work(signal ? AbortSignal.any([signal, lock.lost]) : lock.lost);
    } finally {
      await lock.release();
    }
  }

  /** Says "I am here" under a name that several may share, and says it again after the database was out. */
  async announce(name: string): Promise<Pick<Lock, 'release'>> {
    const withdrawn = new AbortController();
    let lock = await this.take(name, '_shared');
    const renewal = setInterval(() => {
      if (!lock.lost.aborted) return;
      const broken = lock;
      lock = { ...broken, lost: withdrawn.signal };
      void broken
        .release()
        .then(() => this.take(name, '_shared', withdrawn.signal))
        .then(
          (taken) => (lock = taken),
          () => (lock = broken),
        );
    }, RENEW_MS).unref();
    return {
      release() {
        withdrawn.abort();
        clearInterval(renewal);
        return lock.release();
      },
    };
  }

  async isHeld(name: string): Promise<boolean> {
    const { rowCount } = await this.pool.query(
      `SELECT FROM pg_locks WHERE locktype = 'advisory' AND granted AND (classid::bigint << 32 | objid::bigint) = ${KEY}
         AND database = (SELECT oid FROM pg_database WHERE datname = current_database()) LIMIT 1`,
      [name],
    );
    return rowCount === 1;
  }

  releaseAll(): void {
    for (const client of this.holders) this.giveBack(client, true);
  }

  private async take(name: string, mode: '' | '_shared', signal?: AbortSignal): Promise<Lock> {
    const client = await this.connectWith(`SELECT pg_try_advisory_lock${mode}(${KEY}) AS taken`, name, signal);
    const lost = new AbortController();
    client.on('error', (cause) => {
      lost.abort(new Outage('database-unreachable', 'The connection to the database broke.', { cause }));
    });
    return {
      lost: lost.signal,
      release: () =>
        client.query(`SELECT pg_advisory_unlock${mode}(${KEY})`, [name]).then(
          () => this.giveBack(client, false),
          () => this.giveBack(client, true),
        ),
    };
  }

  /** Holds no connection while it waits, so that waiters cannot starve the holder. */
  private async connectWith(tryLock: string, name: string, signal?: AbortSignal): Promise<PoolClient> {
    for (;;) {
      signal?.throwIfAborted();
      const client = await this.pool.connect();
      this.holders.add(client.on('error', () => undefined));
      try {
        if ((await client.query<{ taken: boolean }>(tryLock, [name])).rows[0]?.taken) return client;
      } catch (thrown) {
        this.giveBack(client, true);
        throw thrown;
      }
      this.giveBack(client, false);
      await sleep(POLL_MS);
    }
  }

  private giveBack(client: PoolClient, destroy: boolean): void {
    if (!this.holders.delete(client)) return;
    if (!destroy) client.removeAllListeners('error');
    client.release(destroy);
  }
}
