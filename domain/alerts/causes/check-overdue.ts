import { durationText } from '../../schedules/quantities';
import { counted, dayOf } from '../../wording';
import type { Cause } from '../cause';

export const checkOverdue: Cause = {
  name: 'check-overdue',
  isCostly: true,
  async find(facts) {
    const { periodMs, stores } = await facts.fixity();
    return stores
      .filter(({ overdue }) => overdue > 0)
      .map(({ id, name, oldestCheck, overdue }) => ({
        subject: id,
        severity: 'warning',
        summary: `Store ${name} has copies that were not verified within the period of ${durationText(periodMs)}. The oldest check is of ${dayOf(oldestCheck)}.`,
        affects: `${counted(overdue, 'copy', 'copies')} in store ${name}`,
        advice: `Run "legajo fixity run --store ${name}". To have it done on schedule, keep "legajo serve" running.`,
      }));
  },
};
