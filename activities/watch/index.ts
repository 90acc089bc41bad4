import { reviewEveryCause } from '../../infra/alerts/review';
import { AT_LEISURE, sendAlerts } from '../../infra/alerts/send';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';
import { rescan } from './rescan';

export interface WatchActivities {
  readonly rescanIfAsked: (runId: string) => Promise<void>;
  readonly reviewEveryAlertCause: (runId: string) => Promise<void>;
  readonly sendOpenAlerts: (runId: string) => Promise<void>;
}

export function watchActivities(workshop: Workshop): WatchActivities {
  const { archive } = workshop;
  return {
    rescanIfAsked: (runId) => runActivity(workshop, runId, (signal) => rescan(archive, runId, signal)),
    reviewEveryAlertCause: (runId) => runActivity(workshop, runId, (signal) => reviewEveryCause(archive, signal)),
    sendOpenAlerts: (runId) => runActivity(workshop, runId, (signal) => sendAlerts(archive, AT_LEISURE, signal)),
  };
}
