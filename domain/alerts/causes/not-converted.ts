import { counted } from '../../wording';
import type { Cause } from '../cause';

export const notConverted: Cause = {
  name: 'not-converted',
  isCostly: true,
  find: async (facts) =>
    (await facts.unconverted()).map(({ goal, puids, files, packages }) => ({
      subject: goal,
      severity: 'warning',
      summary: `A conversion ${goal.replace(/^To/, 'to')} that the plan asks for was not performed. The files are kept as delivered.`,
      affects: `${counted(files, 'master')} in ${counted(packages, 'package')} (${puids.join(', ')})`,
      advice: 'Install the converter ("legajo doctor" says how). Then convert them with "legajo migration create".',
    })),
};
