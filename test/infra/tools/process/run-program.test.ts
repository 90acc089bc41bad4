import { KEPT_OUTPUT_BYTES, runProgram } from '../../../../infra/tools/process/run-program';
import { timeLimitFor } from '../../../../infra/tools/process/time-limit';

const run = (program: string, args: string[], timeLimitMs = 60_000, signal?: AbortSignal) =>
  runProgram({ program, args }, { timeLimitMs, signal });

it('passes arguments as they are', async () => {
  const name = `a "b" $HOME; c*`;
  expect(await run('printf', ['%s', name])).toEqual({ outcome: 'exited', exitCode: 0, stdout: name, stderr: '' });
});

it('keeps the beginning of a long output', async () => {
  const result = await run('head', ['-c', '5000000', '/dev/zero']);
  expect(result.outcome === 'exited' && result.stdout.length).toBe(KEPT_OUTPUT_BYTES);
});

it.each([
  ['legajo-no-such-program', [], 60_000, 'legajo-no-such-program could not be started (ENOENT)'],
  ['sleep', ['60'], 50, 'sleep did not finish within 1 s'],
  ['sh', ['-c', 'kill -KILL $$'], 60_000, 'sh crashed (SIGKILL)'],
])('says why %s failed', async (program, args, timeLimitMs, reason) => {
  expect(await run(program, args, timeLimitMs)).toEqual({ outcome: 'failed', reason });
});

it('rejects when cancelled', async () => {
  await expect(run('sleep', ['60'], 60_000, AbortSignal.timeout(50))).rejects.toMatchObject({ name: 'TimeoutError' });
});

it('allows a larger file more time, within what a timer can hold', () => {
  expect(timeLimitFor(2 ** 30)).toBeGreaterThan(timeLimitFor(2 ** 20));
  expect(timeLimitFor(2 ** 50)).toBeLessThan(2 ** 31);
});
