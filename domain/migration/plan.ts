import { UsageError } from '../failures';
import type { Terms } from './terms';

export type PlanStatus = 'draft' | 'approved' | 'running' | 'paused' | 'done' | 'cancelled';

export interface Approval {
  readonly by: string;
  readonly at: Date;
  /** Where the authorisation can be found: a letter, a minute, an e-mail. */
  readonly reference?: string;
}

export interface MigrationPlan {
  readonly id: string;
  readonly status: PlanStatus;
  readonly terms: Terms;
  readonly author: string;
  readonly createdAt: Date;
  readonly approval?: Approval;
  /** When it next starts by itself. */
  readonly dueAt?: Date;
  /** The one run that may work for it now. */
  readonly runId?: string;
}

export interface Extent {
  readonly packages: number;
  readonly files: number;
  readonly bytes: number;
}

/** The request of a run of the kind `migration`. */
export interface MigrationRequest {
  readonly planId: string;
}

const ALLOWED = {
  approve: { from: ['draft'], done: 'approved' },
  run: { from: ['approved', 'running', 'done'], done: 'run' },
  pause: { from: ['running'], done: 'paused' },
  resume: { from: ['paused'], done: 'resumed' },
  cancel: { from: ['draft', 'approved', 'running', 'paused'], done: 'cancelled' },
} as const satisfies Record<string, { from: readonly PlanStatus[]; done: string }>;

export type Action = keyof typeof ALLOWED;

export function requireAllowed(plan: MigrationPlan, action: Action): void {
  const { id, status } = plan;
  const { from, done } = ALLOWED[action];
  if ((action === 'run' || action === 'resume') && status !== 'cancelled') approvalOf(plan);
  if (from.some((each) => each === status)) return;
  const advice = status === 'paused' ? ` "legajo migration resume ${id}" goes on with it.` : '';
  const state = status === 'draft' ? 'a draft' : status;
  throw new UsageError(`migration-${status}`, `Migration plan ${id} cannot be ${done}: it is ${state}.${advice}`);
}

/** Throws if it has none. */
export function approvalOf({ id, approval }: MigrationPlan): Approval {
  if (approval) return approval;
  throw new UsageError(
    'migration-not-approved',
    `Migration plan ${id} is not approved. Record the depositor's authorisation with "legajo migration approve ${id} --by NAME".`,
  );
}

export function isBeforeItsStart({ startAt }: Terms, now: Date): boolean {
  return startAt !== undefined && now < new Date(startAt);
}

/** When a plan that is approved now first starts by itself. Never, if it has neither a date nor a schedule. */
export function firstStart(terms: Terms, now: Date): Date | undefined {
  return terms.startAt === undefined ? startAfter(terms, now, now) : new Date(terms.startAt);
}

/** The first of a recurring plan's starts that is later than now. Those that were missed are not made up for. */
export function startAfter({ everyMs }: Terms, last: Date, now: Date): Date | undefined {
  if (everyMs === undefined) return undefined;
  return new Date(last.getTime() + everyMs * (Math.floor((now.getTime() - last.getTime()) / everyMs) + 1));
}
