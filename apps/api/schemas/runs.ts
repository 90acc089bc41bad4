import { z } from 'zod';
import { HOLDING_KINDS } from '../../../domain/ingest/request';
import { RUN_STATUSES } from '../../../infra/catalogue/runs';
import {
  answer,
  count,
  cursor,
  flag,
  instant,
  limit,
  list,
  listOf,
  next,
  optionalText,
  place,
  problems,
  request,
  text,
} from './common';

const kind = z.enum(['ingest', 'check', 'fixity', 'replication', 'watch', 'report', 'revision', 'migration']);
const status = z.enum(RUN_STATUSES);
const workStatus = z.enum(['running', 'stored', 'duplicate', 'awaiting-review', 'held', 'rejected', 'acceptable']);
const progress = z.object({ files: count, bytes: count, totalFiles: count, totalBytes: count }).optional();
const task = { subject: text, step: text, progress };
const ofItsKind = z.unknown().describe('In a form that the kind of run defines.');

export const run = {
  id: text,
  kind,
  status,
  startedBy: text,
  startedAt: instant,
  endedAt: instant.optional(),
  waitingFor: optionalText,
  problems,
  progress: z.object({ done: count, total: count, task: z.object(task).optional() }).optional(),
  works: z.partialRecord(workStatus, count),
};

const work = { source: text, status: workStatus, id: optionalText, path: optionalText, problems };
const forecast = {
  renames: listOf({ from: text, to: text }),
  removals: list(text),
  conversions: listOf({ path: text, to: text }),
};
const inReview = { ...work, ...forecast, runId: text, title: optionalText, files: count, bytes: count };
const step = { name: text, startedAt: instant, endedAt: instant.optional(), progress, waitingFor: optionalText };

const order = {
  sources: z.array(place).min(1).max(1000),
  each: flag.optional().describe('Each subfolder of a source is a work.'),
  profile: optionalText,
  depositor: optionalText,
  fonds: optionalText,
  collection: optionalText,
  deposit: optionalText,
  medium: optionalText,
  title: optionalText,
  kind: z.enum(HOLDING_KINDS).optional(),
  merge: flag.optional(),
  strict: flag.optional(),
  again: flag.optional(),
};

export class CheckOrder extends request(order) {}
export class IngestOrder extends request({ ...order, review: flag.optional() }) {}
export class RunQuery extends request({
  status: status.optional(),
  kind: kind.optional(),
  limit,
  cursor: cursor(/^\d{17}[0-9a-f-]{36}$/),
}) {}
export class Remark extends request({ reason: optionalText }) {}
export class NewTitle extends request({ title: text }) {}

export class RunPage extends answer({
  runs: listOf({ ...run, sources: list(text).describe('Of an ingest or a check.') }),
  next,
}) {}
export class RunDetail extends answer({
  ...run,
  request: ofItsKind,
  result: ofItsKind.optional(),
  packages: listOf({ ...work, steps: listOf(step) }),
}) {}
export class RunProgress extends answer({
  status,
  done: count,
  total: count,
  tasks: listOf(task),
  waitingFor: optionalText,
}) {}
export class CheckOutcome extends answer({ packages: listOf({ ...work, ...forecast }), problems }) {}
export class Decided extends answer({ run: z.object({ id: text, kind }) }) {}
export class WorkInReview extends answer(inReview) {}
export class HeldList extends answer({ packages: listOf({ ...work, runId: text }) }) {}
export class ReviewList extends answer({ packages: listOf(inReview) }) {}
export class RevisionOutcome extends answer({
  runId: text,
  allIsWell: flag,
  revisions: listOf({
    packageId: text,
    status: z.enum(['waiting', 'done', 'unchanged', 'failed', 'cancelled']),
    version: count.optional(),
    problems,
  }),
  problems,
}) {}
