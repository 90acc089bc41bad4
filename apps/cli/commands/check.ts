import type { Forecast } from '../../../domain/ingest/forecast';
import { oneLine } from '../../../domain/wording';
import { takeCheckOutcome } from '../../services/check';
import { startIngest } from '../../services/ingest';
import type { Definition } from '../call';
import { type DeliveryOptions, orderOf, withDeliveryOptions } from '../delivery-options';
import { withEngine } from '../session';
import { closingLines, verdictOn, workLines } from '../work-outcomes';

export const define: Definition = (command, call) => {
  withDeliveryOptions(command).action(async (paths: string[], options: DeliveryOptions) => {
    const order = await orderOf(paths, options);
    await withEngine(call, async (context, attendant) => {
      const run = await startIngest(context, { ...order, checkOnly: true });
      await attendant.follow(run);
      const outcome = await takeCheckOutcome(context, run.id);
      const lines = (): string[] => outcome.packages.flatMap((work) => [...workLines(work), ...forecastLines(work)]);
      call.answer(outcome, () => [...lines(), ...closingLines(outcome)], verdictOn(outcome));
    });
  });
};

function forecastLines({ renames, removals, conversions }: Forecast): string[] {
  return [
    ...renames.map(({ from, to }) => `  rename: ${from} → ${to}`),
    ...removals.map((path) => `  remove: ${path}`),
    ...conversions.map(({ path, to }) => `  convert: ${path} → ${to}`),
  ].map(oneLine);
}
