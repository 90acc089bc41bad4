import { type GoalRequest, goalOf, statement, type Terms } from '../../domain/migration/terms';
import { parseDuration } from '../../domain/schedules/quantities';
import { findDepositor } from '../../infra/catalogue/depositors';
import { draftPlan } from '../../infra/migration/draft';
import type { Context } from './context';
import { type MigrationReport, showMigration } from './migration-reports';

/** As a person writes it. */
export interface DraftRequest extends GoalRequest {
  /** A name or a code. */
  readonly depositor?: string;
  readonly collection?: string;
  readonly query?: string;
  readonly reason?: string;
  readonly start?: Date;
  /** An interval, such as `7d`. */
  readonly every?: string;
}

/** The person who asks is the plan's author. */
export async function createMigration(context: Context, request: DraftRequest): Promise<MigrationReport> {
  const { archive, person } = context;
  const { depositor, start, every } = request;
  const stated = (field: 'collection' | 'query' | 'reason'): string | undefined =>
    request[field] === undefined ? undefined : statement(field, request[field]);
  const terms: Terms = {
    goal: goalOf(request),
    scope: {
      depositor: depositor === undefined ? undefined : (await findDepositor(archive.catalogue.db, depositor)).number,
      collection: stated('collection'),
      query: stated('query'),
    },
    reason: stated('reason'),
    startAt: start?.toISOString(),
    everyMs: every === undefined ? undefined : parseDuration(every),
  };
  return showMigration(context, (await draftPlan(archive, { terms, author: person })).id);
}
