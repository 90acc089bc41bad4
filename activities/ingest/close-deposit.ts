import type { IngestRequest } from '../../domain/ingest/request';
import { type Mishap, problemOfMishap } from '../../domain/ingest/standing';
import type { Database } from '../../infra/catalogue/database';
import { listDeliveries, updateDelivery } from '../../infra/catalogue/deliveries';
import { getRun, lockRun, setRunStatus } from '../../infra/catalogue/runs';
import { addProblems } from '../../infra/catalogue/steps';
import { settleAffairs } from '../settle-affairs';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';

/** Says whether the run is over. It is not if an operator has meanwhile put works back in the queue. */
export function closeDeposit(workshop: Workshop, runId: string, mishap?: Mishap): Promise<boolean> {
  const { archive } = workshop;
  return runActivity(workshop, runId, async (signal) => {
    const { request } = await getRun<IngestRequest>(archive.catalogue.db, runId);
    if (!request.checkOnly) await settleAffairs(archive, runId, signal);

    return archive.catalogue.transaction(async (db) => {
      await lockRun(db, runId);
      if ((await getRun(db, runId)).status !== 'running') return true;
      const unfinished = await listDeliveries(db, { runId, status: 'running' });
      if (mishap) for (const { id } of unfinished) await setAside(db, id, mishap);
      else if (unfinished.length > 0) return false;
      await setRunStatus(db, runId, mishap?.kind ?? 'done', mishap?.kind === 'failed' ? mishap.message : undefined);
      return true;
    });
  });
}

async function setAside(db: Database, deliveryId: string, mishap: Mishap): Promise<void> {
  const problem = problemOfMishap(mishap);
  await addProblems(db, { deliveryId, name: 'inventory' }, [problem]);
  await updateDelivery(db, deliveryId, { status: problem.holds ? 'held' : 'rejected', claim: null });
}
