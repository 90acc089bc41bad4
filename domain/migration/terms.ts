import { UsageError } from '../failures';
import { ACCESS_TARGETS, labelOf, PRESERVATION_TARGETS, type Target } from '../formats/conversion';
import { depositorCode } from '../package/identifiers';
import { mdTypeOf, SOURCE_SCHEMAS, type SourceSchema } from '../records/dublin-core/crosswalk';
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

export interface SchemaGoal {
  readonly kind: 'schema';
  readonly from: readonly SourceSchema[];
  /** Qualified Dublin Core. */
  readonly to: 'dc';
}

/** `norm`: packages that were made under an earlier packaging norm are written again under today's. */
export type Goal = FormatGoal | SchemaGoal | { readonly kind: 'norm' };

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
  /** With it, `from` names schemas. */
  readonly schema?: string;
}

export const TARGETS: readonly Target[] = [...PRESERVATION_TARGETS, ...ACCESS_TARGETS];

const PUID = /^(x-)?fmt\/[1-9]\d{0,5}$/;
const LONGEST_TEXT = 1000;

export function goalOf({ from = [], to, derivatives = false, norm = false, schema }: GoalRequest): Goal {
  const names = [...new Set(from.flatMap((list) => list.toLowerCase().split(/[\s,;]+/)).filter(Boolean))];
  const isOfFiles = to !== undefined || derivatives;
  if (norm && !isOfFiles && schema === undefined && from.length === 0) return { kind: 'norm' };
  if (!norm && !isOfFiles && schema !== undefined) return schemaGoalOf(names, schema);
  if (!norm && to !== undefined && schema === undefined && names.length > 0)
    return formatGoalOf(names, to, derivatives);
  throw new UsageError(
    'bad-goal',
    'Give the formats with --from and the target with --to, or else --schema dc, or else --norm alone.',
  );
}

function schemaGoalOf(names: readonly string[], schema: string): SchemaGoal {
  if (!/^(q?dc|(qualified)?dublincore)$/.test(schema.toLowerCase().replace(/[\s_-]/g, '')))
    throw new UsageError(
      'bad-target',
      `Records cannot be converted to "${schema}", only to dc: qualified Dublin Core.`,
    );
  const named = names.map((name) => name.replace(/^marc(21|xml)$/, 'marc'));
  const odd = named.find((name) => !SOURCE_SCHEMAS.some((each) => each === name));
  if (odd !== undefined)
    throw new UsageError(
      'bad-schema',
      `Records cannot be converted from "${odd}", only from ${SOURCE_SCHEMAS.join(' or ')}.`,
    );
  return {
    kind: 'schema',
    from: SOURCE_SCHEMAS.filter((each) => named.length === 0 || named.includes(each)),
    to: 'dc',
  };
}

function formatGoalOf(puids: readonly string[], to: string, derivatives: boolean): FormatGoal {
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
    goalText(goal),
    depositor === undefined ? [] : `of depositor ${depositorCode(depositor)}`,
    collection === undefined ? [] : `in the collection "${collection}"`,
    query === undefined ? [] : `matching "${query}"`,
    startAt === undefined ? [] : `from ${startAt}`,
    everyMs === undefined ? [] : `every ${durationText(everyMs)}`,
  ]
    .flat()
    .join(', ');
}

function goalText(goal: Goal): string {
  if (goal.kind === 'norm') return 'packages to the current packaging norm';
  if (goal.kind === 'schema') return `records in ${goal.from.map(mdTypeOf).join(', ')} to qualified Dublin Core`;
  return `masters${goal.derivatives ? ' and derivatives' : ''} in ${goal.from.join(', ')} to ${labelOf(goal.to)}`;
}
