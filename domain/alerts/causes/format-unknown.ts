import { UNKNOWN_FORMAT } from '../../premis/format-xml';
import { counted } from '../../wording';
import type { Cause } from '../cause';

export const formatUnknown: Cause = {
  name: 'format-unknown',
  isCostly: true,
  find: async (facts) =>
    (await facts.formats())
      .filter(({ puid, masters }) => puid === UNKNOWN_FORMAT && masters > 0)
      .map(({ puid, masters }) => ({
        subject: puid,
        severity: 'notice',
        summary: 'Some masters are in no known format. Their bits are kept, but nothing shows that they can be read.',
        affects: counted(masters, 'master'),
        advice: `Ask the depositor what made them, and record it with "legajo formats edit ${puid}".`,
      })),
};
