import { setImmediate as turn } from 'node:timers/promises';
import { oneAhead, overlapped } from '../../../infra/bytes/concurrently';

/** Two stages that log when they start and end. The second takes longer. */
function stages(failing?: string) {
  const log: string[] = [];
  const stage = (name: string, turns: number) => async (item: number, begun?: string) => {
    log.push(`${name} ${item}${begun ? ` of ${begun}` : ''}`);
    if (failing === `${name} ${item}`) throw new Error(failing);
    for (let left = turns; left > 0; left--) await turn();
    log.push(`${name} ${item} done`);
    return `batch ${item}`;
  };
  return { log, run: () => overlapped([1, 2, 3], stage('copy', 1), stage('save', 3) as never) };
}

describe('overlapped', () => {
  it('begins an item while the one before is finished, and never runs further ahead', async () => {
    const { log, run } = stages();
    await run();
    expect(log).toEqual([
      ...['copy 1', 'copy 1 done'],
      ...['save 1 of batch 1', 'copy 2', 'copy 2 done', 'save 1 done'],
      ...['save 2 of batch 2', 'copy 3', 'copy 3 done', 'save 2 done'],
      ...['save 3 of batch 3', 'save 3 done'],
    ]);
  });

  it.each([
    ['copy 2', 'save 1 done'],
    ['save 1', 'copy 2 done'],
  ])('after "%s" fails, waits for "%s" and starts nothing more', async (failing, last) => {
    const { log, run } = stages(failing);
    await expect(run()).rejects.toThrow(failing);
    expect(log.at(-1)).toBe(last);
    expect(log).not.toContain('copy 3');
  });
});

describe('oneAhead', () => {
  async function* pages(log: string[], failing?: number) {
    for (const page of [1, 2, 3]) {
      await turn();
      if (page === failing) throw new Error(`no page ${page}`);
      log.push(`fetched ${page}`);
      yield page;
    }
  }

  async function use(log: string[], source, last = 3) {
    for await (const page of oneAhead(source)) {
      for (let left = 3; left > 0; left--) await turn();
      log.push(`used ${page}`);
      if (page === last) return;
    }
  }

  it('fetches the next item while one is used, and no more', async () => {
    const log: string[] = [];
    await use(log, pages(log));
    expect(log).toEqual(['fetched 1', 'fetched 2', 'used 1', 'fetched 3', 'used 2', 'used 3']);
  });

  it('fails in the turn of the item that could not be fetched', async () => {
    const log: string[] = [];
    await expect(use(log, pages(log, 2))).rejects.toThrow('no page 2');
    expect(log).toEqual(['fetched 1', 'used 1']);
  });

  it('waits for the fetch that is under way when the loop is left', async () => {
    const log: string[] = [];
    for await (const page of oneAhead(pages(log))) if (page === 1) break;
    expect(log).toEqual(['fetched 1', 'fetched 2']);
  });
});
