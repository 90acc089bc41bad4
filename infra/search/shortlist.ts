import { type Phrase, type Query, termsOf } from '../../domain/search/query';
import type { Database } from '../catalogue/database';
import { Prisma } from '../catalogue/generated/client';
import { conditionOf, conditionOnFew, facetsWith, isCostly, type Selection, wordsMatch } from './condition';
import { ENTRY_FIELDS, tsqueryOf } from './text-search';

// A condition with a set for each term reads every package that has any of the words. The index of the entries' own
// words can join the terms itself, and give only those that have them all. Its answer holds for every package but the
// strays: those that have one of the words outside their entry, in a further vector or with their facets.

const { sql, join } = Prisma;

/** Judging more of them one by one would take longer than making the sets. */
const MOST_STRAYS = 5000;

interface Wording {
  readonly query: Query;
  readonly strays: readonly string[];
}

/** What follows FROM in a query for the selected rows, which are named `entry`. It holds within one snapshot. */
export async function selectedEntries(
  db: Database,
  selection: Selection,
  mostStrays = MOST_STRAYS,
): Promise<Prisma.Sql> {
  const demands = demandsOf(selection.query);
  const wordings: Wording[] = [];
  for (const query of demands) {
    const phrases = phrasesOf(query);
    const strays = phrases && (await straysOf(db, phrases, mostStrays + 1));
    if (strays && strays.length <= mostStrays) wordings.push({ query, strays });
  }
  const among = (shortlist: Prisma.Sql, met: readonly Query[]): Prisma.Sql => {
    const parts = demands.filter((demand) => !met.includes(demand));
    return sql`(${shortlist}) AS entry WHERE ${conditionOf({ ...selection, query: { kind: 'and', parts } })}`;
  };
  const worded = wordings.map(({ query }) => query);
  if (worded.some(narrowsQuickly)) return among(shortlistOf(wordings), worded);
  const phrase = demands.filter(isEntryPhrase).find(narrowsQuickly);
  return phrase ? among(allWith(phrase), [phrase]) : among(sql`TABLE "SearchEntry"`, []);
}

function shortlistOf(wordings: readonly Wording[]): Prisma.Sql {
  const query: Query = { kind: 'and', parts: wordings.map((each) => each.query) };
  const strays = [...new Set(wordings.flatMap((each) => each.strays))];
  const tests = wordings.map((each) => wordsMatch(joinedTsquery(each.query)));
  const found = sql`SELECT * FROM "SearchEntry" WHERE ${join(tests, ' AND ')}`;
  if (strays.length === 0) return found;
  // Without OFFSET, the planner would copy the rest of the condition into both halves, and make its sets twice.
  return sql`
    ${found} AND id <> ALL(${strays}::uuid[])
    UNION ALL SELECT * FROM "SearchEntry" AS entry WHERE id = ANY(${strays}::uuid[]) AND ${conditionOnFew(query)}
    OFFSET 0`;
}

/** With a single phrase there is nothing to join, so every stray is a match. */
function allWith(phrase: Phrase): Prisma.Sql {
  return sql`
    SELECT * FROM "SearchEntry" WHERE ${wordsMatch(joinedTsquery(phrase))} OR facets = ANY(ARRAY(${facetsWith([phrase])}))
      OR id = ANY(ARRAY(SELECT id FROM "SearchText" WHERE ${wordsMatch(tsqueryOf(phrase))}))`;
}

async function straysOf(db: Database, phrases: readonly Phrase[], limit: number): Promise<string[]> {
  const [row] = await db.$queryRaw<{ ids: string | null }[]>`
    SELECT string_agg(id::text, ' ') AS ids FROM (
      SELECT id FROM "SearchEntry" WHERE facets = ANY(ARRAY(${facetsWith(phrases)}))
      UNION ALL SELECT id FROM "SearchText" WHERE ${wordsMatch(phrases.map((phrase) => tsqueryOf(phrase)).join(' | '))}
      LIMIT ${limit}
    ) AS stray`;
  return row?.ids?.split(' ') ?? [];
}

/** The parts that a package must all meet. */
function demandsOf(query: Query): Query[] {
  return query.kind === 'and' ? query.parts.flatMap(demandsOf) : [query];
}

/** Its terms, if they are all phrases that an entry can hold. */
function phrasesOf(query: Query): Phrase[] | undefined {
  const terms = termsOf(query).map(({ term }) => term);
  return terms.every(isEntryPhrase) ? terms : undefined;
}

function isEntryPhrase(query: Query): query is Phrase {
  return query.kind === 'phrase' && (query.field === undefined || ENTRY_FIELDS.includes(query.field));
}

/** For a query that a package with no words would meet, the whole index has to be read. */
function narrowsQuickly(query: Query): boolean {
  if (query.kind === 'and') return query.parts.some(narrowsQuickly);
  return query.kind === 'or' ? query.parts.every(narrowsQuickly) : query.kind === 'phrase' && !isCostly(query);
}

function joinedTsquery(query: Query): string {
  if (query.kind === 'phrase') return `(${tsqueryOf(query, ENTRY_FIELDS)})`;
  if (query.kind === 'not') return `!${joinedTsquery(query.part)}`;
  if (!('parts' in query)) throw new Error(`No tsquery can ask for ${query.kind}.`);
  return `(${query.parts.map(joinedTsquery).join(query.kind === 'and' ? ' & ' : ' | ')})`;
}
