import { randomInt } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { wholeNumber } from '../apps/cli/arguments';
import { Site } from './site';
import { type Options, soak } from './soak';
import { summaryOf } from './summary';

/** The exit code: 0 if every check holds, 1 on a breach, and 2 if the soak itself could not go on. */
export async function run(args: string[]): Promise<number> {
  const options = new Command('soak')
    .option('--seed <n>', 'decides the faults, their order and the deliveries', wholeNumber, randomInt(1_000_000))
    .option('--faults <n>', 'how many must land on work in flight', wholeNumber, 100)
    .option('--sabotage', 'spoil the archive before each check, to show that the check can fail')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .parse(args, { from: 'user' })
    .opts<Options>();

  const site = new Site(mkdtempSync(join(tmpdir(), 'legajo-soak-')));
  const interrupted = new Promise<never>((_, reject) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => reject(new Error(`Stopped by ${signal}.`)));
  });
  console.error(`Seed ${options.seed}, in ${site.folder}`);
  let code = 2;
  try {
    const outcome = await Promise.race([soak(site, options), interrupted]);
    console.log(summaryOf(options, outcome).join('\n'));
    code = outcome.verdicts.some(({ breaches }) => breaches.length > 0) ? 1 : 0;
  } catch (thrown) {
    console.error(thrown);
  }
  await site.close({ keep: code !== 0 && !options.sabotage });
  if (code === 0 || options.sabotage) rmSync(site.folder, { recursive: true, force: true });
  else console.error(`The logs, the database and the discs' files are kept in ${site.folder}`);
  return code;
}
