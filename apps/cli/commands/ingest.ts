import { UsageError } from '../../../domain/failures';
import { startIngest } from '../../services/ingest';
import { ingestOutcome } from '../../services/outcomes';
import type { Definition } from '../call';
import { type DeliveryOptions, orderOf, withDeliveryOptions } from '../delivery-options';
import { withEngine } from '../session';
import { outcomeLines, verdictOn } from '../work-outcomes';

export const define: Definition = (command, call) => {
  withDeliveryOptions(command)
    .option('--review', 'wait for somebody to accept each work before it is stored')
    .option('--detach', 'return at once, and leave the run to "legajo serve" or a worker')
    .action(async (paths: string[], { detach, ...options }: DeliveryOptions & { detach?: true }) => {
      const order = await orderOf(paths, options);
      await withEngine(call, async (context, attendant) => {
        if (detach && !(await attendant.hasStandingWorker())) {
          throw new UsageError(
            'no-server',
            'Nothing is running that could take the run over. Start "legajo serve", or leave out --detach.',
          );
        }
        const run = await startIngest(context, order);
        if (detach) {
          const advice = `Started. Follow it with "legajo runs show ${run.id}".`;
          call.answer({ runId: run.id, packages: [], problems: [] }, () => [advice]);
          return;
        }

        call.tell(`Run ${run.id}`);
        await attendant.follow(run);
        const outcome = await ingestOutcome(context, run.id);
        call.answer(outcome, () => outcomeLines(outcome), verdictOn(outcome));
      });
    });
};
