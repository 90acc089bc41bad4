import { randomUUID } from 'node:crypto';
import { UsageError } from '../../domain/failures';
import type { CampaignRequest, CampaignResult, Checked } from '../../domain/fixity/campaign';
import type { Finding } from '../../domain/fixity/finding';
import { isError, type Problem, warning } from '../../domain/problem';
import { parseRate } from '../../domain/schedules/quantities';
import { counted } from '../../domain/wording';
import { askAgain, lastCampaign } from '../../infra/catalogue/fixity-campaigns';
import { findingsOf } from '../../infra/catalogue/fixity-findings';
import { findPackage } from '../../infra/catalogue/packages';
import { createRun, findRun, getRun } from '../../infra/catalogue/runs';
import { findStore } from '../../infra/catalogue/stores';
import type { Context, EngineContext } from './context';
import type { RunKey } from './engine';
import { problemsOfRun } from './run-problems';
import { requireInService } from './store-rules';

/** As a person writes them. With none, every copy is read at full speed, and repaired. */
export interface CampaignOptions {
  readonly store?: string;
  readonly package?: string;
  readonly repair?: boolean;
  readonly rate?: string;
}

export interface CampaignReport {
  readonly runId: string;
  readonly allIsWell: boolean;
  readonly checked: Checked;
  readonly skippedStores: readonly string[];
  readonly findings: readonly (Omit<Finding, 'packageId' | 'lost'> & { readonly package: string | null })[];
  readonly problems: readonly Problem[];
}

const NOTHING: Checked = { packages: 0, copies: 0, files: 0, bytes: 0 };

/** An unfinished campaign with the same options is taken up, and not begun again. */
export async function startCampaign(
  { archive, engine, person }: EngineContext,
  options: CampaignOptions,
): Promise<RunKey & { isResumed: boolean }> {
  const { db, locks } = archive.catalogue;
  const store = options.store === undefined ? undefined : await findStore(db, options.store);
  if (store) requireInService(store);
  const request: CampaignRequest = {
    storeId: store?.id,
    packageId: options.package === undefined ? undefined : (await findPackage(db, options.package)).id,
    repair: options.repair ?? true,
    limits: options.rate === undefined ? undefined : { bytesPerSecond: parseRate(options.rate) },
    askedAt: new Date().toISOString(),
  };
  const run = await locks.with('start of a fixity campaign', async () => {
    const unfinished = await askAgain(db, request);
    const key = { id: unfinished ?? randomUUID(), kind: 'fixity' } as const;
    await createRun(db, { ...key, request, startedBy: person });
    return { ...key, isResumed: unfinished !== undefined };
  });
  await engine.start(run);
  return run;
}

export async function campaignReport({ archive }: Context, runId: string): Promise<CampaignReport> {
  const { db } = archive.catalogue;
  const run = await getRun(db, runId);
  const { skipped = {}, checked = NOTHING, skippedCopies = 0 } = (run.result ?? {}) as Partial<CampaignResult>;
  const findings = await findingsOf(db, runId);
  const problems = Object.entries(skipped).map(([name, why]) =>
    warning('store-offline', `Store ${name} was skipped. ${why}`),
  );
  if (skippedCopies > 0) {
    const copies = counted(skippedCopies, 'copy', 'copies');
    problems.push(
      warning('copies-skipped', `Left out ${copies}, between two versions or in a store that went offline.`),
    );
  }
  problems.push(...problemsOfRun(run));
  return {
    runId,
    allIsWell: !problems.some(isError) && findings.length === 0,
    checked,
    skippedStores: Object.keys(skipped),
    findings: findings.map(({ store, packageId = null, path, storePath, kind, repaired, note }) => {
      return { store, package: packageId, path, storePath, kind, repaired, note };
    }),
    problems,
  };
}

/** By its identifier or a unique prefix of it. With neither, the last one. */
export async function findCampaign({ archive }: Context, reference?: string): Promise<string> {
  const { db } = archive.catalogue;
  const run = reference === undefined ? await lastCampaign(db) : await findRun(db, reference);
  if (run?.kind === 'fixity') return run.id;
  const which = reference === undefined ? 'yet' : `"${reference}"`;
  throw new UsageError('unknown-run', `There is no campaign ${which}. "legajo runs list" shows the runs.`);
}
