import type { EngineContext } from '../services/context';
import { ingestOutcome } from '../services/outcomes';
import type { Requeued } from '../services/requeue';
import type { Call } from './call';
import { withEngine } from './session';
import { outcomeLines, verdictOn } from './work-outcomes';

/** Passes on an operator's decision, and stays to tell what came of it. A rejection that was asked for is no failure. */
export function decide(
  call: Call,
  decision: (context: EngineContext) => Promise<Requeued>,
  { isRejection = false } = {},
): Promise<void> {
  return withEngine(call, async (context, attendant) => {
    const { run, deliveryIds } = await decision(context);
    await attendant.follow(run);
    const outcome = await ingestOutcome(context, run.id, deliveryIds);
    call.answer(outcome, () => outcomeLines(outcome), isRejection ? undefined : verdictOn(outcome));
  });
}
