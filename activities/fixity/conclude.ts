import type { CampaignResult } from '../../domain/fixity/campaign';
import type { Archive } from '../../infra/archive/archive';
import { closeAlertsOfRetiredStores } from '../../infra/catalogue/fixity-findings';
import { countTasks, dropTasks } from '../../infra/catalogue/fixity-tasks';
import { getRun, lockRun, setRunProgress, setRunResult } from '../../infra/catalogue/runs';

/** Sums up what was read, however the campaign ended. */
export function concludeCampaign(archive: Archive, runId: string): Promise<void> {
  return archive.catalogue.transaction(async (db) => {
    await lockRun(db, runId);
    const result = (await getRun(db, runId)).result as CampaignResult | undefined;
    if (!result || result.checked) return;
    const { total, skipped, ...checked } = await countTasks(db, runId);
    await setRunResult(db, runId, { ...result, checked, skippedCopies: skipped } satisfies CampaignResult);
    await setRunProgress(db, runId, { done: checked.copies + skipped, total });
    await dropTasks(db, runId);
    await closeAlertsOfRetiredStores(db);
  });
}
