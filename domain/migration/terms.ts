import { UsageError } from '../failures';
import { ACCESS_TARGETS, labelOf, PRESERVATION_TARGETS, type Target } from '../formats/conversion';
import { depositorCode } from '../package/identifiers';
import { durationText } from '../schedules/quantities';
import { oneLine } from '../wording';
import { blankForbidden } from '../xml/characters';

export interface FormatGoal {
  readonly kind: 'format';
  /** PUIDs. */
  readonly from: readonly string[];
  readonly to: Target;
  /** Besides the masters. */
  readonly derivatives: boolean;
}

/** `norm`: packages that were made under an earlier packaging norm are written again under today's. */
export type Goal = FormatGoal | { readonly kind: 'norm' };

/** A package must meet all that is given. */
export interface Scope {
  readonly depositor?: number;
  readonly collection?: string;
  readonly query?: string;
}

/** What an approval is given for. Plain data: it is kept as JSON. */
export interface Terms {
  readonly goal: Goal;
  readonly scope: Scope;
  readonly reason?: string;
  /** ISO 8601. Nothing is changed before it. */
  readonly startAt?: string;
  /** How often it takes in later arrivals. */
  readonly everyMs?: number;
}

/** As a person writes it. */
export interface GoalRequest {
  readonly from?: readonly string[];
  readonly to?: string;
  readonly derivatives?: boolean;
  readonly norm?: boolean;
}

export const TARGETS: readonly Target[] = [...PRESERVATION_TARGETS, ...ACCESS_TARGETS];

const PUID = /^(x-)?fmt\/[1-9]\d{0,5}$/;
const LONGEST_TEXT = 1000;

export function goalOf({ from = [], to, derivatives = false, norm = false }: GoalRequest): Goal {
  const puids = [...new Set(from.flatMap((list) => list.toLowerCase().split(/[\s,;]+/)).filter(Boolean))];
  if (norm && from.length === 0 && to === undefined && !derivatives) return { kind: 'norm' };
  if (norm || puids.length === 0 || to === undefined)
    throw new UsageError('bad-goal', 'Give the formats with --from and the target with --to, or else --norm alone.');

  const odd = puids.find((puid) => !PUID.test(puid));
  if (odd !== undefined)
    throw new UsageError('bad-puid', `"${odd}" is not a PUID such as fmt/43. "legajo formats list" shows those held.`);
  const target = TARGETS.find((each) => each === to.toLowerCase().replace(/[\s/]/g, ''));
  if (!target)
    throw new UsageError('bad-target', `Files cannot be converted to "${to}". The targets are ${TARGETS.join(', ')}.`);
  return { kind: 'format', from: puids, to: target, derivatives };
}

/** Words that go into events, and so into every METS that the plan writes. */
export function statement(what: string, text: string): string {
  const clean = blankForbidden(oneLine(text)).trim();
  if (clean !== '' && clean.length <= LONGEST_TEXT) return clean;
  throw new UsageError('bad-text', `The ${what} must have from 1 to ${LONGEST_TEXT} characters.`);
}

/** `masters in fmt/43 to TIFF, of depositor 002, every 7d`. */
export function termsText({ goal, scope: { depositor, collection, query }, startAt, everyMs }: Terms): string {
  return [
    goal.kind === 'norm'
      ? 'packages to the current packaging norm'
      : `masters${goal.derivatives ? ' and derivatives' : ''} in ${goal.from.join(', ')} to ${labelOf(goal.to)}`,
    depositor === undefined ? [] : `of depositor ${depositorCode(depositor)}`,
    collection === undefined ? [] : `in the collection "${collection}"`,
    query === undefined ? [] : `matching "${query}"`,
    startAt === undefined ? [] : `from ${startAt}`,
    everyMs === undefined ? [] : `every ${durationText(everyMs)}`,
  ]
    .flat()
    .join(', ');
}
