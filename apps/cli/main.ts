#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { VERSION } from '../../infra/installation';
import { Call, INTERRUPTION } from './call';
import { COMMANDS } from './commands';
import { reportFailure } from './failure';

const EXIT_CODES = `
Exit codes:
  0  done, and all is well (warnings allowed)
  1  the work found a problem: a rejected delivery, an invalid bag, damage
  2  the call or the configuration is wrong, or a service cannot be reached`;

async function main(words: string[]): Promise<number> {
  const program = new Command('legajo')
    .description('Keeps digital collections intact: verified packages, in several stores, with a log of every action.')
    .version(VERSION)
    .option('--home <dir>', 'the archive’s folder (default: LEGAJO_HOME, or ~/legajo)')
    .option('--json', 'print the result as one JSON document')
    .addHelpText('after', EXIT_CODES)
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see how to call it.')
    .exitOverride();
  const call = new Call(() => program.opts(), interruption());

  try {
    for (const [heading, commands] of Object.entries(COMMANDS)) {
      for (const [name, summary, load] of commands) {
        const command = program.command(name).description(summary).helpGroup(heading);
        // A command that only reads must not wait for the libraries of one that converts.
        if (words.includes(name)) (await load()).define(command, call);
      }
    }
    await program.parseAsync(words, { from: 'user' });
    return call.exitCode;
  } catch (thrown) {
    return reportFailure(thrown, call);
  }
}

/** The first signal lets the command stop in good order. A second one ends it at once, which is safe too. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => controller.abort(INTERRUPTION));
  return controller.signal;
}

// Optimising Prisma's WebAssembly takes a second of processor time, which its few distinct queries never win back.
setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering --wasm-lazy-compilation');
// On a large machine V8 lets its heap grow to four times what is alive before it collects.
setFlagsFromString('--heap-growing-percent=30');

// A reader such as `head` may leave early. The work goes on to its end.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

void main(process.argv.slice(2)).then((exitCode) => {
  process.stderr.write('', () => process.stdout.write('', () => process.exit(exitCode)));
});
