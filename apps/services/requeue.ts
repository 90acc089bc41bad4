import { UsageError } from '../../domain/failures';
import type { DeliveryStatus } from '../../domain/ingest/standing';
import type { Happening } from '../../domain/premis/occasion';
import { counted } from '../../domain/wording';
import { recordEvents } from '../../infra/archive/events';
import type { Database } from '../../infra/catalogue/database';
import { type Delivery, type DeliveryChange, getDelivery, updateDelivery } from '../../infra/catalogue/deliveries';
import { lockRun, type Run, setRunStatus } from '../../infra/catalogue/runs';
import type { EngineContext } from './context';
import { choose } from './runs';

/** An operator's word on works that wait for one. */
export interface Decision {
  /** As in "only a held work can be …". */
  readonly verb: string;
  readonly appliesTo: readonly DeliveryStatus[];
  /** Prepares one work for its next attempt, or says what stands in the way and leaves it as it is. */
  apply(
    db: Database,
    delivery: Delivery,
  ): Promise<{ change?: DeliveryChange; happening?: Happening; obstacle?: string }>;
}

export interface Requeued {
  readonly run: Run;
  readonly deliveryIds: readonly string[];
}

/** The decision and its event are saved together, and the run's workflow does the rest. */
export async function requeue(
  { archive, person, engine }: EngineContext,
  reference: string,
  decision: Decision,
): Promise<Requeued> {
  const { run, deliveries } = await choose(archive.catalogue.db, reference);
  if (run.kind === 'check')
    throw new UsageError(
      'nothing-to-decide',
      `Run ${run.id} is a check, whose works wait for nobody. Ingest them first.`,
    );
  const deliveryIds = await archive.catalogue.transaction(async (db) => {
    await lockRun(db, run.id);
    const decided: string[] = [];
    const obstacles: string[] = [];
    for (const { id } of deliveries) {
      const delivery = await getDelivery(db, id);
      if (delivery.final || !decision.appliesTo.includes(delivery.status)) continue;
      const attempt = delivery.attempt + 1;
      const { change, happening, obstacle } = await decision.apply(db, delivery);
      if (obstacle !== undefined) {
        obstacles.push(obstacle);
        continue;
      }
      await updateDelivery(db, id, { ...change, status: 'running', attempt, operator: person });
      const circumstances = {
        runId: run.id,
        key: `${id} ${attempt} decision`,
        packageId: delivery.packageId ?? undefined,
        person,
      };
      await recordEvents(db, circumstances, happening ? [happening] : []);
      decided.push(id);
    }
    if (decided.length === 0 && obstacles.length > 0) throw new UsageError('nothing-to-decide', obstacles.join('\n'));
    if (decided.length === 0) throw nothingToDecide(reference, deliveries, decision);
    await setRunStatus(db, run.id, 'running');
    return decided;
  });
  await engine.requeue(run);
  return { run, deliveryIds };
}

export function requireReason(reason: string): string {
  if (reason.trim() !== '') return reason.trim();
  throw new UsageError('no-reason', 'The reason is empty. It is kept in the event log, so say why.');
}

function nothingToDecide(
  reference: string,
  deliveries: readonly Delivery[],
  { verb, appliesTo }: Decision,
): UsageError {
  const states = [...new Set(deliveries.map(({ status, final }) => (final ? 'rejected for good' : status)))].join(', ');
  const found = `${reference} names ${counted(deliveries.length, 'work')}${states === '' ? '' : `: ${states}`}.`;
  return new UsageError('nothing-to-decide', `Only a work that is ${appliesTo.join(' or ')} can be ${verb}. ${found}`);
}
