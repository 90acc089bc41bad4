import type { Turn } from '../../domain/fixity/campaign';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';
import { inTurn } from './campaign';
import { checkBatch } from './check-batch';
import { concludeCampaign } from './conclude';
import { openCampaign } from './open';
import { sweepStore } from './sweep';

export type CampaignStep = (runId: string) => Promise<Turn>;

export interface FixityActivities {
  readonly openCampaign: (runId: string) => Promise<void>;
  readonly checkBatchOfCopies: CampaignStep;
  readonly sweepStore: CampaignStep;
  readonly concludeCampaign: (runId: string) => Promise<void>;
}

export function fixityActivities(workshop: Workshop): FixityActivities {
  const { archive } = workshop;
  return {
    openCampaign: (runId) => runActivity(workshop, runId, (signal) => openCampaign(archive, runId, signal)),
    checkBatchOfCopies: inTurn(workshop, checkBatch),
    sweepStore: inTurn(workshop, sweepStore),
    concludeCampaign: (runId) => runActivity(workshop, runId, () => concludeCampaign(archive, runId)),
  };
}
