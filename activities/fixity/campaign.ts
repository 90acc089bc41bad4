import type { CampaignRequest, CampaignResult, ReadingLimits, Turn } from '../../domain/fixity/campaign';
import { isScheduled, personBehind } from '../../domain/schedules/schedule';
import { isWithin, windowText } from '../../domain/schedules/window';
import type { Archive } from '../../infra/archive/archive';
import type { Circumstances } from '../../infra/archive/events';
import { type AttachedStore, type Survey, surveyStores } from '../../infra/archive/stores';
import type { Database } from '../../infra/catalogue/database';
import { addToResult, campaignAhead } from '../../infra/catalogue/fixity-campaigns';
import { skipTasksIn } from '../../infra/catalogue/fixity-tasks';
import { getRun, type Run, setRunWaiting } from '../../infra/catalogue/runs';
import { getSchedule } from '../../infra/catalogue/schedules';
import { findStore } from '../../infra/catalogue/stores';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';

/** Whoever holds it is the only one reading for a campaign, on whatever machine. */
const FLOOR = 'fixity campaign';

const LOOK_AGAIN_MS = { forTurn: 1000, forWindow: 60_000 };

/** One activity's view of a campaign. */
export class Campaign {
  readonly db: Database;
  readonly circumstances: Circumstances;
  readonly result: CampaignResult;

  constructor(
    readonly archive: Archive,
    readonly run: Run<CampaignRequest>,
    readonly limits: ReadingLimits,
    readonly signal: AbortSignal,
  ) {
    this.db = archive.catalogue.db;
    this.circumstances = { runId: run.id, key: 'fixity', person: personBehind(run) };
    this.result = run.result as CampaignResult;
  }

  /** The store, if it can be used. Otherwise the rest of the campaign leaves it out. */
  async storeIn(survey: Survey, storeId: string): Promise<AttachedStore | undefined> {
    const attached = survey.online.find(({ record }) => record.id === storeId);
    if (attached) return attached;
    const reason = survey.offline.find(({ record }) => record.id === storeId)?.reason ?? 'It is retired.';
    await addToResult(this.db, this.run.id, 'skipped', { [(await findStore(this.db, storeId)).name]: reason });
    await skipTasksIn(this.db, this.run.id, storeId);
    return undefined;
  }

  /** Asked before anything is held against a store, since one that was unplugged fails in many ways. */
  async isStillOnline({ record }: AttachedStore): Promise<boolean> {
    return (await this.storeIn(await surveyStores(this.archive, this.signal), record.id)) !== undefined;
  }
}

/** A step that reads from the stores. It waits for the campaign's window, and for its turn. */
export function inTurn(
  workshop: Workshop,
  step: (campaign: Campaign) => Promise<Turn>,
): (runId: string) => Promise<Turn> {
  const { archive } = workshop;
  const { db, locks } = archive.catalogue;
  return (runId) =>
    runActivity(workshop, runId, async (signal) => {
      const run = await getRun<CampaignRequest>(db, runId);
      const limits = isScheduled(run) ? (await getSchedule(db, 'fixity')).settings : (run.request.limits ?? {});
      const hindrance = await hindranceOf(db, run.request, limits);
      if (hindrance) {
        await setRunWaiting(db, runId, hindrance.reason);
        return { next: 'wait', ms: hindrance.ms };
      }
      return locks.with(
        FLOOR,
        async (whileLocked) => step(new Campaign(archive, await getRun(db, runId), limits, whileLocked)),
        signal,
      );
    });
}

async function hindranceOf(
  db: Database,
  request: CampaignRequest,
  { window, timeZone = 'UTC' }: ReadingLimits,
): Promise<{ reason: string; ms: number } | undefined> {
  if (window && !isWithin(window, timeZone, new Date()))
    return { reason: `It reads only in the window ${windowText(window)} ${timeZone}.`, ms: LOOK_AGAIN_MS.forWindow };
  const ahead = await campaignAhead(db, request);
  return ahead === undefined ? undefined : { reason: `The campaign ${ahead} goes first.`, ms: LOOK_AGAIN_MS.forTurn };
}
