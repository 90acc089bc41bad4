import type { Check } from './check';

export const runsEnded: Check = {
  promise: 'every run ended well, with nobody’s help',
  async breaches({ site }) {
    const runs = await site.sql(`SELECT id::text, kind, status, "waitingFor" FROM "Run" WHERE status <> 'done'`);
    const revisions = await site.sql(`SELECT id::text, status, problems::text FROM "Revision" WHERE status <> 'done'`);
    return [
      ...runs.map(({ id, kind, status, waitingFor }) => `The ${kind} run ${id} is ${status}. ${waitingFor ?? ''}`),
      ...revisions.map(({ id, status, problems }) => `The revision ${id} is ${status}. ${problems}`),
    ];
  },
  sabotage: ({ site }) => site.sql(`UPDATE "Run" SET status = 'failed' WHERE kind = 'fixity'`),
};

export const deliveriesAccountedFor: Check = {
  promise: 'every delivery is accounted for, and every sound one is stored and migrated once',
  async breaches({ site, batches, packages }) {
    const received = await site.sql(`
      SELECT "runId"::text, name, status,
        (SELECT string_agg(problem ->> 'message', ' ') FROM "DeliveryStep", jsonb_array_elements(problems) AS problem
          WHERE "deliveryId" = id AND problem ->> 'severity' = 'error') AS problems
      FROM "Delivery"`);
    return batches.flatMap(({ runId, deliveries }) =>
      deliveries.flatMap(({ name, due }) => {
        const records = received.filter((record) => record.runId === runId && record.name === name);
        const versions = packages.filter((each) => each.name === name).map(({ version }) => version);
        const found = `${records.map(({ status }) => status).join(' and ')} with versions [${versions.join()}]`;
        const wanted = `${due} with versions [${due === 'rejected' ? '' : 2}]`;
        return found === wanted ? [] : [`${name} is ${found}, not ${wanted}. ${records[0]?.problems ?? ''}`];
      }),
    );
  },
  sabotage: ({ site }) => site.sql(`UPDATE "Delivery" SET status = 'held' WHERE status = 'rejected'`),
};

export const workerSurvived: Check = {
  promise: 'the worker outlived every fault but its own killing',
  breaches: ({ site }) => site.worker.deaths,
  sabotage: ({ site }) => site.worker.crash(),
};
