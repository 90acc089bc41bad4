import { PrismaPg } from '@prisma/adapter-pg';
import { Pool } from 'pg';
import { codeOf, messageOf } from '../../domain/failures';
import { type Prisma, PrismaClient } from './generated/client';
import { Locks } from './locks';

/** The catalogue's functions take this first, so that a caller can put several of them in one transaction. */
export type Database = Prisma.TransactionClient;

export interface Catalogue {
  readonly db: Database;
  readonly locks: Locks;
  /** For writing what is already worked out. Hash, convert and upload outside it. */
  transaction<Result>(work: (db: Database) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

const TRANSACTION_LIMITS = { maxWait: 60_000, timeout: 3_600_000 };

const SESSION = {
  // Prisma's adapter stores wrong instants in a session that is not on UTC.
  TimeZone: 'UTC',
  // Without these, the server would keep the locks of a machine that has lost its power for two hours.
  tcp_keepalives_idle: 20,
  tcp_keepalives_interval: 5,
  tcp_keepalives_count: 4,
  tcp_user_timeout: 40_000,
  // Compiling a query takes longer than any of ours saves by it.
  jit: 'off',
};

export function connectCatalogue(databaseUrl: string): Catalogue {
  const connection = {
    connectionString: databaseUrl,
    options: Object.entries(SESSION)
      .map(([name, value]) => `-c ${name}=${value}`)
      .join(' '),
    connectionTimeoutMillis: 60_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 20_000,
  };
  const pools = [new Pool({ ...connection, max: 8 }), new Pool({ ...connection, max: 64 })] as const;
  // A connection that breaks while idle is dropped from its pool. The next query reports the outage.
  for (const pool of pools) pool.on('error', () => undefined);
  const client = new PrismaClient({ adapter: new PrismaPg(pools[0]) });
  const locks = new Locks(pools[1]);

  return {
    db: client,
    locks,
    transaction: (work) => client.$transaction(work, TRANSACTION_LIMITS),
    async close() {
      locks.releaseAll();
      await client.$disconnect();
      await Promise.all(pools.map((pool) => pool.end()));
    },
  };
}

// Prisma's codes for a server that cannot be reached, then PostgreSQL's classes for connections, resources and shutdown.
const OUTAGE_CODE =
  /^(P1001|P1002|P1008|P1017|P2024|P2028|P2034|P2037|08\w{3}|53\w{3}|57P0\d|ECONNREFUSED|ECONNRESET|EPIPE)$/;
const OUTAGE_MESSAGE =
  /connection (terminated|error|closed)|terminating connection|database system is|can't reach database|timeout exceeded|no space left|ECONNRE/i;

export function isDatabaseOutage(thrown: unknown): boolean {
  return OUTAGE_CODE.test(codeOf(thrown) ?? '') || OUTAGE_MESSAGE.test(messageOf(thrown));
}
