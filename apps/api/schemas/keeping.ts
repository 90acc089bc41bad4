import { z } from 'zod';
import { SEVERITIES } from '../../../domain/alerts/alert';
import { answer, count, flag, instant, list, listOf, optionalText, problems, request, text } from './common';
import { run } from './runs';

const size = { files: count, bytes: count };
const copiesAtSites = z.object({ copies: count, sites: count });
const description = { site: optionalText, medium: optionalText };

const storeRecord = {
  id: text,
  name: text,
  url: text,
  site: text.nullable(),
  medium: text.nullable(),
  state: z.enum(['online', 'offline', 'retired']),
};
const store = { ...storeRecord, kind: text, online: flag, reason: optionalText, packages: count, behind: count };

const alert = {
  id: text,
  cause: text,
  severity: z.enum(SEVERITIES),
  summary: text,
  affects: text,
  advice: text,
  packageId: optionalText,
  raisedAt: instant,
  acknowledgedBy: optionalText,
  acknowledgedAt: instant.optional(),
  closedAt: instant.optional(),
  closable: flag.describe('Whether a person may close it now.'),
  sentBy: list(text),
};

const tools = listOf({
  name: text,
  purpose: text,
  status: z.enum(['in use', 'on first need', 'missing']),
  version: optionalText,
  advice: optionalText,
});

const schedule = {
  name: text,
  description: text,
  paused: flag,
  timing: z.union([z.object({ everyMs: count }), z.object({ cron: text })]),
  timeZone: text,
  periodMs: count.optional(),
  window: z.object({ from: count, to: count }).optional(),
  bytesPerSecond: count.optional(),
  nextStart: instant.optional(),
  lastRun: z.object({ id: text, status: text, startedAt: instant }).optional(),
};

export class NewStore extends request({ name: text, url: text, ...description }) {}
export class StoreChange extends request({ url: optionalText, ...description }) {}
export class StoreState extends request({ state: z.enum(['online', 'offline']) }) {}
export class Successor extends request({ to: text }) {}
export class SyncOrder extends request({ store: optionalText }) {}
export class CampaignOrder extends request({
  store: optionalText,
  package: optionalText,
  repair: flag.optional(),
  rate: optionalText.describe('Bytes a second, such as 50MB.'),
}) {}
export class ScheduleChange extends request({
  every: optionalText.describe('Such as 30m, 6h or 7d.'),
  cron: optionalText,
  timeZone: optionalText,
  period: optionalText,
  window: optionalText.describe('Such as 22:00-06:00, or none.'),
  rate: optionalText,
}) {}
export class AlertQuery extends request({
  closed: z.coerce.number().int().min(0).max(1000).default(0).describe('How many of the last closed ones to add.'),
}) {}
export class NewAlert extends request({
  summary: text,
  affects: optionalText,
  advice: optionalText,
  severity: z.enum(SEVERITIES).optional(),
}) {}
export class Acknowledgement extends request({ note: optionalText }) {}
export class WatchOrder extends request({ scan: flag.optional().describe('Also scan the files that never were.') }) {}

export class Health extends answer({ status: z.literal('ok') }) {}
export class Diagnosis extends answer({ ready: flag, services: tools, tools }) {}
export class StoreList extends answer({ stores: listOf(store) }) {}
export class ChangedStore extends answer({ ...storeRecord, problems }) {}
export class ReplicationOutcome extends answer({
  runId: text,
  allIsWell: flag,
  stores: listOf({
    name: text,
    copied: count,
    advanced: count,
    adopted: count,
    failed: count,
    bytes: count,
    skipped: optionalText,
  }),
  retirement: z.object({ store: text, verified: count, retired: flag }).optional(),
  problems,
}) {}
export class CampaignReport extends answer({
  runId: text,
  allIsWell: flag,
  checked: z.object({ packages: count, copies: count, ...size }),
  skippedStores: list(text),
  findings: listOf({
    store: text,
    package: text.nullable(),
    path: text,
    storePath: text,
    kind: z.enum(['changed', 'missing', 'unexpected', 'unreadable']),
    repaired: flag,
    note: optionalText,
  }),
  problems,
}) {}
export class Schedule extends answer(schedule) {}
export class ScheduleList extends answer({ schedules: listOf(schedule) }) {}
export class Alert extends answer(alert) {}
export class AlertList extends answer({ alerts: listOf(alert) }) {}
export class ChannelTrials extends answer({ channels: listOf({ channel: text, sent: flag, reason: optionalText }) }) {}
export class WatchOutcome extends answer({
  runId: text,
  allIsWell: flag,
  scanned: z.object({ total: count, clean: count, infected: count }).optional(),
  alerts: listOf(alert),
  problems,
}) {}
export class Status extends answer({
  allIsWell: flag,
  institution: text,
  warning: optionalText,
  holdings: z.object({ packages: count, ...size }),
  growth: listOf({ month: text, packages: count, ...size }),
  stores: listOf({ ...store, room: z.object({ freeBytes: count, totalBytes: count }).optional() }),
  formats: listOf({ puid: text, name: text, version: optionalText, medium: text, risk: text, ...size }),
  policies: listOf({
    profile: text,
    wanted: copiesAtSites,
    least: copiesAtSites,
    packages: count,
    short: count,
    missingCopies: count,
    missingBytes: count,
  }),
  fixity: z.object({ periodMs: count, stores: listOf({ name: text, oldestCheck: instant, overdue: count }) }),
  alerts: listOf(alert),
  channels: listOf({ name: text, failure: z.object({ failedAt: instant, reason: text }).optional() }),
  lastWatch: instant.optional(),
  work: z.object({ running: listOf(run), held: count, awaitingReview: count }),
}) {}
