import { listDeliveries } from '../../infra/catalogue/deliveries';
import { waitingControlFolders } from '../../infra/control-batches/deliveries';
import { waitingTitles } from '../../infra/parents/deliveries';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';

export interface Round {
  readonly deliveryIds: readonly string[];
  readonly concurrency: number;
  /** Given when more works may follow. */
  readonly resumeAfter?: number;
}

/** Each work adds a few events to the deposit's history, which Temporal limits. */
const WORKS_IN_A_ROUND = 500;

export function nextWorks(workshop: Workshop, runId: string, after = -1): Promise<Round> {
  const { catalogue, settings } = workshop.archive;
  return runActivity(workshop, runId, async () => {
    const works = await listDeliveries(
      catalogue.db,
      { runId, status: 'running', position: { gt: after } },
      WORKS_IN_A_ROUND,
    );
    // Such a title or control folder is still running when the rounds end, and so they begin again.
    const waiting = new Set([
      ...(await waitingTitles(catalogue.db, runId)),
      ...(await waitingControlFolders(catalogue.db, runId)),
    ]);
    return {
      deliveryIds: works.map(({ id }) => id).filter((id) => !waiting.has(id)),
      concurrency: settings.concurrency,
      resumeAfter: works[WORKS_IN_A_ROUND - 1]?.position,
    };
  });
}
