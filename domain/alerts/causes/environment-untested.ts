import { dayOf } from '../../wording';
import type { Cause } from '../cause';

const YEARS = 5;

export const environmentUntested: Cause = {
  name: 'environment-untested',
  isCostly: true,
  async find(facts) {
    const limit = new Date(facts.now);
    limit.setUTCFullYear(limit.getUTCFullYear() - YEARS);
    return (await facts.interactiveWorks())
      .filter(({ tested, storedAt }) => (tested ?? dayOf(storedAt)) <= dayOf(limit))
      .map(({ id, title, tested, storedAt }) => ({
        subject: id,
        packageId: id,
        severity: 'warning',
        summary:
          tested === null
            ? `The environment of "${title}" has had no test since the work was stored, on ${dayOf(storedAt)}.`
            : `The environment of "${title}" was last tested on ${tested}, ${YEARS} or more years ago.`,
        affects: `package ${id}`,
        advice: `Restore the work and run it. Then record what ran it, and the day, with "legajo metadata update ${id} environment.yaml".`,
      }));
  },
};
