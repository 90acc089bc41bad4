import { paired } from '../../domain/batches';
import { type Forecast, forecastOf } from '../../domain/ingest/forecast';
import type { Problem } from '../../domain/problem';
import { listDeliveries } from '../../infra/catalogue/deliveries';
import { loadEntries } from '../../infra/catalogue/entries';
import { deleteRun } from '../../infra/catalogue/runs';
import type { Context } from './context';
import { ingestOutcome, type WorkOutcome } from './outcomes';

export interface CheckOutcome {
  readonly packages: readonly (WorkOutcome & Forecast)[];
  readonly problems: readonly Problem[];
}

/** The findings of a check that has ended. They can be taken once: a check leaves nothing in the catalogue. */
export async function takeCheckOutcome(context: Context, runId: string): Promise<CheckOutcome> {
  const { db } = context.archive.catalogue;
  const { packages: outcomes, problems } = await ingestOutcome(context, runId);
  const packages: (WorkOutcome & Forecast)[] = [];
  for (const [outcome, delivery] of paired(outcomes, await listDeliveries(db, { runId }))) {
    const id = outcome.status === 'duplicate' ? outcome.id : undefined;
    packages.push({ ...outcome, id, ...forecastOf(await loadEntries(db, delivery.id)) });
  }
  await deleteRun(db, runId);
  return { packages, problems };
}
