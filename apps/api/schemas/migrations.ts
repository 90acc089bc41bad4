import { z } from 'zod';
import { TARGETS } from '../../../domain/migration/terms';
import { ITEMS_SHOWN } from '../../services/migration-reports';
import { answer, count, flag, instant, list, listOf, optionalText, place, problems, request, text } from './common';

const outcome = z.enum(['waiting', 'done', 'unchanged', 'failed', 'cancelled']);

const migration = {
  id: text,
  status: z.enum(['draft', 'approved', 'running', 'paused', 'done', 'cancelled']),
  terms: z.object({
    goal: z.union([
      z.object({ kind: z.literal('format'), from: list(text), to: text, derivatives: flag }),
      z.object({ kind: z.literal('schema'), from: list(text), to: text }),
      z.object({ kind: z.literal('norm') }),
    ]),
    scope: z.object({ depositor: count.optional(), collection: optionalText, query: optionalText }),
    reason: optionalText,
    startAt: optionalText,
    everyMs: count.optional(),
  }),
  author: text,
  createdAt: instant,
  approval: z.object({ by: text, at: instant, reference: optionalText }).optional(),
  dueAt: instant.optional(),
  runId: optionalText.describe('Its latest run.'),
  packages: count,
  files: count,
  bytes: count,
  outcomes: z.record(outcome, count),
};

export class MigrationDraft extends request({
  from: z.array(text).optional().describe('PUIDs. With `schema`: `marc`, `mods` or, if left out, both.'),
  to: z.enum(TARGETS).optional(),
  derivatives: flag.optional(),
  schema: z.enum(['dc']).optional().describe('In place of `to`: convert descriptive records to qualified Dublin Core.'),
  norm: flag.optional().describe('In place of `from` and `to`: move packages to the current packaging norm.'),
  depositor: optionalText,
  collection: optionalText,
  query: optionalText,
  reason: optionalText,
  start: instant.optional(),
  every: optionalText.describe('Such as 7d.'),
}) {}
export class MigrationQuery extends request({
  limit: z.coerce.number().int().min(0).max(10_000).default(ITEMS_SHOWN),
}) {}
export class Authorisation extends request({
  by: text.describe('Who gave it for the depositor.'),
  reference: optionalText,
}) {}
export class SampleOrder extends request({ to: place, size: z.int().min(1).max(100).default(5) }) {}

export class MigrationList extends answer({ migrations: listOf(migration) }) {}
export class Migration extends answer({
  ...migration,
  depositors: list(text),
  items: listOf({ packageId: text, path: text, status: outcome, version: count.nullable(), problems }),
}) {}
export class Sample extends answer({
  folder: text,
  files: listOf({
    packageId: text,
    path: text,
    source: optionalText,
    result: optionalText,
    failure: optionalText,
    omitted: list(text).optional().describe('The fields of a record with words that the converted one lacks.'),
  }),
}) {}
