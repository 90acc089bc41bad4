import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pythonScript } from '../tools/process/python-script';
import { runProgram } from '../tools/process/run-program';

export interface TimeToSet {
  readonly path: string | Buffer;
  /** In UTC, with up to nine decimals. */
  readonly modified: string;
}

/** Says why, if the disc would not have it. */
export async function setTimes(times: readonly TimeToSet[]): Promise<string | undefined> {
  const folder = await mkdtemp(join(tmpdir(), 'legajo-times-'));
  try {
    const orders = join(folder, 'times.jsonl');
    await writeFile(
      orders,
      times
        .map(({ path, modified }) => `["${Buffer.from(path).toString('hex')}","${nanosecondsOf(modified)}"]\n`)
        .join(''),
    );
    const script = await pythonScript('core', 'infra/restore/set_times.py');
    const exit = await runProgram(
      { ...script, args: [...script.args, orders] },
      { timeLimitMs: 60_000 + times.length * 100 },
    );
    if (exit.outcome !== 'exited') return exit.reason;
    return exit.exitCode === 0 ? undefined : exit.stderr.trim();
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function nanosecondsOf(instant: string): bigint {
  const [, seconds = '', fraction = ''] = /^(.*?)(?:\.(\d+))?Z$/.exec(instant) ?? [];
  return BigInt(Date.parse(`${seconds}Z`)) * 1_000_000n + BigInt(fraction.padEnd(9, '0').slice(0, 9));
}
