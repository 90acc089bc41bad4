/** Stores are named by their UUIDs. An empty request means every store. */
export interface ReplicationRequest {
  readonly store?: string;
  /** The store that `store` replaces. */
  readonly retire?: string;
}

/** A walk through the packages in the order of their identifiers. */
export interface Walk {
  /** The last package that it has dealt with. */
  readonly after?: string;
  readonly isOver?: boolean;
}

export interface StoreTally extends Walk {
  readonly id: string;
  readonly name: string;
  readonly copied: number;
  readonly advanced: number;
  readonly adopted: number;
  readonly failed: number;
  /** Written to it. */
  readonly bytes: number;
  /** Why the run left the store before it was up to date. */
  readonly skipped?: string;
}

export interface RetirementTally extends Walk {
  /** Copies in the new store. */
  readonly verified: number;
  readonly failed: number;
  readonly retired: boolean;
}

/** A replication run's result. It is saved with each package, and so also says where the run goes on. */
export interface ReplicationTally {
  readonly stores: readonly StoreTally[];
  readonly retirement?: RetirementTally;
  /** How many copies there were to make and to verify when it started. */
  readonly total: number;
}

export function blankTally({ id, name }: { id: string; name: string }): StoreTally {
  return { id, name, copied: 0, advanced: 0, adopted: 0, failed: 0, bytes: 0 };
}

export function withStoreTally(
  tally: ReplicationTally,
  id: string,
  change: (before: StoreTally) => Partial<StoreTally>,
): ReplicationTally {
  return { ...tally, stores: tally.stores.map((store) => (store.id === id ? { ...store, ...change(store) } : store)) };
}

export function withRetirementTally(
  tally: ReplicationTally,
  change: (before: RetirementTally) => Partial<RetirementTally>,
): ReplicationTally {
  const { retirement } = tally;
  return { ...tally, retirement: retirement && { ...retirement, ...change(retirement) } };
}

export function copiesDealtWith({ stores, retirement }: ReplicationTally): number {
  const made = stores.reduce((sum, store) => sum + store.copied + store.advanced + store.adopted + store.failed, 0);
  return made + (retirement ? retirement.verified + retirement.failed : 0);
}
