import { byteSize } from '../../wording';
import type { Cause, Finding } from '../cause';

export const storeNearlyFull: Cause = {
  name: 'store-nearly-full',
  isCostly: false,
  find: async (facts) =>
    (await facts.stores()).flatMap(({ id, name, room }): Finding[] => {
      if (!room) return [];
      const percent = Math.floor((100 * (room.totalBytes - room.freeBytes)) / room.totalBytes);
      if (percent < facts.limits.fullPercent) return [];
      return [
        {
          subject: id,
          severity: 'warning',
          summary: `The disc of store ${name} is ${percent}% full, with ${byteSize(room.freeBytes)} left.`,
          affects: `Store ${name}. When it is full, ingests and repairs wait.`,
          advice: `Free some space, or add a larger store and run "legajo store retire ${name} --to NEW".`,
        },
      ];
    }),
};
