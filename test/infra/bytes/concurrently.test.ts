import { setImmediate as turn } from 'node:timers/promises';
import { overlapped } from '../../../infra/bytes/concurrently';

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
