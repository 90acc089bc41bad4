/**
 * Maps with at most `limit` calls under way, and answers in order. After a failure it starts no more, and waits for
 * those under way, so that nothing is still writing when the caller cleans up.
 */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  limit: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  const failures: unknown[] = [];
  const queue = items.entries();

  async function lane(): Promise<void> {
    for (const [index, item] of queue) {
      if (failures.length > 0) return;
      results[index] = await work(item);
    }
  }

  const lanes = Array.from({ length: Math.min(limit, items.length) }, lane);
  await Promise.all(lanes.map((running) => running.catch((thrown: unknown) => failures.push(thrown))));
  if (failures.length > 0) throw failures[0];
  return results;
}

/** Two stages, each in order: an item is finished while the next is begun. After a failure it waits for the other stage. */
export async function overlapped<Item, Begun>(
  items: Iterable<Item>,
  begin: (item: Item) => Promise<Begun>,
  finish: (item: Item, begun: Begun) => Promise<void>,
): Promise<void> {
  let finishing = Promise.resolve();
  for (const item of items) {
    const beginning = begin(item);
    await Promise.allSettled([finishing, beginning]);
    await finishing;
    finishing = finish(item, await beginning);
  }
  await finishing;
}

/** Has the next item fetched while this one is used. Nothing is still being fetched when the loop is left. */
export async function* oneAhead<Item>(source: AsyncGenerator<Item, void>): AsyncGenerator<Item> {
  let coming = source.next();
  try {
    for (let next = await coming; !next.done; next = await coming) {
      coming = source.next();
      // Its failure is met when its turn comes.
      coming.catch(() => undefined);
      yield next.value;
    }
  } finally {
    await source.return();
  }
}
