import type { CampaignRequest, CampaignResult } from '../../domain/fixity/campaign';
import { dueBefore, isScheduled } from '../../domain/schedules/schedule';
import type { Archive } from '../../infra/archive/archive';
import { surveyStores } from '../../infra/archive/stores';
import { planTasks } from '../../infra/catalogue/fixity-tasks';
import { getRun, lockRun, setRunResult } from '../../infra/catalogue/runs';
import { getSchedule } from '../../infra/catalogue/schedules';

/** Settles, once, which copies the campaign reads and in what order. */
export async function openCampaign(archive: Archive, runId: string, signal?: AbortSignal): Promise<void> {
  const { online, offline } = await surveyStores(archive, signal);
  await archive.catalogue.transaction(async (db) => {
    await lockRun(db, runId);
    const run = await getRun<CampaignRequest>(db, runId);
    if (run.result) return;
    const { storeId, packageId } = run.request;
    const isWanted = ({ record }: { record: { id: string } }): boolean =>
      storeId === undefined || record.id === storeId;
    await planTasks(db, runId, {
      storeIds: online.filter(isWanted).map(({ record }) => record.id),
      packageId,
      dueBefore: isScheduled(run) ? dueBefore((await getSchedule(db, 'fixity')).settings, new Date()) : undefined,
    });
    const skipped = Object.fromEntries(offline.filter(isWanted).map(({ record, reason }) => [record.name, reason]));
    await setRunResult(db, runId, { skipped, swept: {} } satisfies CampaignResult);
  });
}
