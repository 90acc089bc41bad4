import type { RevisionOutcome } from '../../domain/revision/change';
import type { EngineContext } from '../services/context';
import type { RunKey } from '../services/engine';
import { revisionOutcome } from '../services/revisions';
import type { Call } from './call';
import { problemLines } from './layout';
import { withEngine } from './session';

/** For a command that gives packages new versions: it stays with the run, and says what became of each. */
export function followRevisions(call: Call, start: (context: EngineContext) => Promise<RunKey>): Promise<void> {
  return withEngine(call, async (context, attendant) => {
    const run = await start(context);
    call.tell(`Run ${run.id}`);
    await attendant.follow(run);
    const { allIsWell, ...outcome } = await revisionOutcome(context, run.id);
    call.answer(outcome, () => [...outcome.revisions.flatMap(linesOf), ...problemLines(outcome.problems)], {
      allIsWell,
    });
  });
}

function linesOf({ packageId, status, version, problems }: RevisionOutcome): string[] {
  return [`${packageId}  ${status === 'done' ? `now version ${version}` : status}`, ...problemLines(problems, '  ')];
}
