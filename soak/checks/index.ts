import { join } from 'node:path';
import { downloadBucket } from '../../test/support/s3-download';
import type { Batch } from '../load';
import type { Site } from '../site';
import { deliveriesAccountedFor, runsEnded, workerSurvived } from './accounts';
import type { Evidence } from './check';
import { auditHolds, eventsLoggedOnce, noFalseAlarm } from './log';
import { bagsValid, nothingLeftOver, packagesRestore } from './stores';

export interface Verdict {
  readonly promise: string;
  readonly breaches: readonly string[];
}

const CHECKS = [
  runsEnded,
  deliveriesAccountedFor,
  eventsLoggedOnce,
  noFalseAlarm,
  nothingLeftOver,
  bagsValid,
  packagesRestore,
  auditHolds,
  workerSurvived,
];

export async function judge(site: Site, batches: readonly Batch[], { sabotage }: { sabotage: boolean }) {
  const evidence: Evidence = {
    site,
    batches,
    packages: await site.sql('SELECT id::text, path, "deliveredName" AS name, version FROM "Package" ORDER BY id'),
    stores: { disc: site.discs.store.folder, cloud: await downloadBucket(site.bucket, join(site.folder, 'bucket')) },
  };
  const verdicts: Verdict[] = [];
  for (const check of CHECKS) {
    if (sabotage) await check.sabotage(evidence);
    verdicts.push({ promise: check.promise, breaches: await check.breaches(evidence) });
  }
  return verdicts;
}
