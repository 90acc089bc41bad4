import { DAY_MS } from '../../schedules/quantities';
import { dayOf } from '../../wording';
import type { Cause, Finding } from '../cause';

export const storeOffline: Cause = {
  name: 'store-offline',
  isCostly: false,
  find: async (facts) =>
    (await facts.stores()).flatMap(({ id, name, offline }): Finding[] => {
      if (!offline || facts.now.getTime() - offline.since.getTime() < facts.limits.offlineDays * DAY_MS) return [];
      return [
        {
          subject: id,
          severity: 'warning',
          summary: `Store ${name} has been offline since ${dayOf(offline.since)}. ${offline.reason}`,
          affects: `Store ${name}, which gets no new packages and no checks`,
          advice:
            `Bring it online, and run "legajo store sync ${name}". ` +
            `If it is gone for good, run "legajo store retire ${name} --to OTHER".`,
        },
      ];
    }),
};
