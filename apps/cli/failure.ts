import { CommanderError } from 'commander';
import { BadInput, Failure, messageOf } from '../../domain/failures';
import { oneLine } from '../../domain/wording';
import type { Call } from './call';

const INTERRUPTED = 130;

/** Says what went wrong, with no stack trace unless `LEGAJO_DEBUG` is set, and gives the exit code. */
export function reportFailure(thrown: unknown, call: Call): number {
  if (thrown instanceof CommanderError && thrown.exitCode === 0) return 0;
  if (call.signal.aborted) {
    call.tell('Interrupted. Nothing is lost: a run that was under way goes on at the next start.');
    return call.hasAnswered ? call.exitCode : INTERRUPTED;
  }

  const { code, message } = describe(thrown);
  // Commander has already printed its own.
  if (!(thrown instanceof CommanderError)) call.tell(`legajo: ${message.split('\n').map(oneLine).join('\n')}`);
  if (process.env.LEGAJO_DEBUG && thrown instanceof Error) call.tell(thrown.stack ?? '');
  if (call.wantsJson && !call.hasAnswered) call.answer({ error: { code, message } }, () => []);
  return thrown instanceof BadInput ? 1 : 2;
}

function describe(thrown: unknown): { code: string; message: string } {
  if (thrown instanceof Failure) return thrown;
  if (thrown instanceof CommanderError) return { code: 'bad-call', message: thrown.message.replace(/^error: /, '') };
  return {
    code: 'internal-error',
    message: `${messageOf(thrown).trim()}\nThis was not foreseen. Set LEGAJO_DEBUG=1 to see where it happened.`,
  };
}
