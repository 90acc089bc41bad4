import { counted } from '../../wording';
import type { Cause } from '../cause';

export const heldWork: Cause = {
  name: 'held-work',
  isCostly: false,
  find: async (facts) =>
    (await facts.heldWorks()).map(({ runId, count, names }) => ({
      subject: runId,
      severity: 'warning',
      summary: `An ingest has left ${counted(count, 'work')} held, and in no store.`,
      affects: `${names.join('; ')}${count > names.length ? `; and ${count - names.length} more` : ''}`,
      advice:
        `"legajo runs show ${runId}" says why. Mend the delivery and use "legajo runs retry", ` +
        'or decide with "legajo runs retry --accept" or "legajo runs reject".',
    })),
};
