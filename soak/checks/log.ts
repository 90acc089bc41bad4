import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { segmentPath } from '../../domain/ledger/layout';
import { RECIPES } from '../deliveries';
import type { Check } from './check';

const TWICE_IN_A_RUN = `
  SELECT type, "packageId"::text, store, detail FROM "Event" WHERE "runId" IS NOT NULL
  GROUP BY "runId", type, "packageId", "objectId", store, detail HAVING count(*) > 1`;

// How often a store's copy was read or written does depend on the faults.
const HISTORIES = `
  SELECT name, array_agg(type || ': ' || outcome) AS events FROM "Delivery" JOIN "Event" USING ("packageId")
  WHERE store IS NULL GROUP BY name`;

const COPIED = 'type, "dateTime", outcome, detail, "agentIds", "packageId", "objectId", "runId"';

export const eventsLoggedOnce: Check = {
  promise: 'no event is doubled or lost: each work has the history of one that met no fault',
  async breaches({ site, batches }) {
    const doubled = await site.sql(TWICE_IN_A_RUN);
    const rows = await site.sql<{ name: string; events: string[] }>(HISTORIES);
    const historyOf = (name: string) => rows.find((row) => row.name === name)?.events ?? [];
    const unlike = batches.flatMap(({ deliveries }) =>
      deliveries.flatMap(({ name, recipe }) => {
        const [own, model] = [historyOf(name), historyOf(batches[0].deliveries[RECIPES.indexOf(recipe)].name)];
        if (model.length === 0) return [`The undisturbed ${recipe} work has no history.`];
        return [...new Set([...own, ...model])].flatMap((event) => {
          const [found, due] = [own, model].map((events) => events.filter((each) => each === event).length);
          return found === due ? [] : [`${name} has "${event}" ${found} times, not ${due}.`];
        });
      }),
    );
    return [...doubled.map((event) => `Twice in one run: ${Object.values(event).join(' ')}`), ...unlike];
  },
  sabotage: ({ site }) =>
    site.sql(`
      WITH twin AS (
        INSERT INTO "Event" (id, ${COPIED}) SELECT gen_random_uuid(), ${COPIED} FROM "Event" WHERE type = 'migration' RETURNING id
      ) INSERT INTO "UnsealedEvent" SELECT id FROM twin`),
};

// A copy that could not be read while its connections were cut is rightly called unreadable.
const ALARMS = `
  SELECT concat_ws(' ', 'A campaign found', store, "storePath", kind) AS alarm FROM "FixityFinding" WHERE kind <> 'unreadable'
  UNION ALL SELECT 'Alert: ' || summary FROM "Alert"
    WHERE (key LIKE 'fixity:%' AND (cause <> 'unreadable-files' OR "closedAt" IS NULL)) OR cause = 'no-good-copy'
  UNION ALL SELECT concat_ws(' ', 'Event:', type, outcome, store, detail, note) FROM "Event"
    WHERE type = 'recovery' OR (outcome = 'failure' AND store IS NOT NULL)
  UNION ALL SELECT 'A copy of ' || "packageId" || ' is marked as damaged.' FROM "Copy" WHERE damaged`;

export const noFalseAlarm: Check = {
  promise: 'no damage was reported, since none was done',
  breaches: async ({ site }) => (await site.sql(ALARMS)).map(({ alarm }) => alarm),
  async sabotage({ site, stores, packages }) {
    const stray = join(stores.disc, packages[0].path, 'data/stray');
    writeFileSync(stray, '');
    await site.legajo('fixity', 'run');
    rmSync(stray);
  },
};

export const auditHolds: Check = {
  promise: '"audit verify" holds, with no store behind',
  async breaches({ site }) {
    const { code, problems = [], error } = await site.legajo('audit', 'verify');
    const messages = problems.map(({ message }) => message);
    return code === 0 ? messages : [`It ended with ${code}. ${error?.message ?? ''}`, ...messages];
  },
  sabotage: ({ stores }) => appendFileSync(join(stores.disc, segmentPath(1)), '\n'),
};
