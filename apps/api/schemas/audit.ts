import { z } from 'zod';
import { OUTCOMES } from '../../../domain/premis/event';
import {
  answer,
  count,
  cursor,
  documentFormat,
  flag,
  limit,
  list,
  listOf,
  next,
  optionalText,
  period,
  problem,
  request,
  switchedOn,
  text,
  UUID,
} from './common';

const outcome = z.enum(OUTCOMES);
const format = documentFormat.default('html');

const criteria = {
  package: optionalText,
  object: text.regex(UUID, 'Give the UUID of a file.').optional(),
  type: optionalText,
  outcome: outcome.optional(),
  agent: optionalText.describe('Part of its name, or its UUID.'),
  ...period,
  order: z.enum(['oldest', 'newest']).default('oldest'),
};

export class EventCriteria extends request(criteria) {}
export class EventQuery extends request({ ...criteria, limit, cursor: cursor(/^\d{1,18}$/) }) {}
export class AuditOrder extends request({ against: optionalText.describe('A digest that an earlier audit gave.') }) {}
export class ActivityQuery extends request({ ...period, depositor: optionalText, format }) {}
export class LoadQuery extends request({ format }) {}
export class AuditQuery extends request({
  package: optionalText,
  depositor: optionalText,
  verify: switchedOn,
  format,
}) {}

export class EventPage extends answer({
  events: listOf({
    id: text,
    type: text,
    dateTime: text,
    outcome,
    detail: text,
    note: optionalText,
    package: optionalText,
    object: optionalText,
    result: optionalText,
    store: optionalText,
    run: optionalText,
    agents: listOf({
      id: text,
      type: z.enum(['person', 'organization', 'software']),
      name: text,
      version: optionalText,
    }),
  }),
  next,
}) {}
export class SavedReports extends answer({
  editions: listOf({ id: text, series: z.enum(['runs', 'scheduled']), madeAt: text, files: list(text) }),
}) {}
export class LogVerdict extends answer({
  intact: flag,
  sealed: count,
  unsealed: count,
  stores: list(text),
  newest: z.object({ segment: count, sha256: text }).optional(),
  keptSegment: count.optional(),
  problems: listOf({ ...problem, event: optionalText, segment: count.optional(), store: optionalText }),
}) {}
