import { UNKNOWN_FORMAT } from '../../premis/format-xml';
import { counted } from '../../wording';
import type { Cause, Finding } from '../cause';
import { mastersUnder, searchFor, titleOf } from '../held-format';

export const formatOutsidePlan: Cause = {
  name: 'format-outside-plan',
  isCostly: true,
  find: async (facts) =>
    (await facts.formats()).flatMap((format): Finding[] => {
      const masters = mastersUnder(format, ({ action }) => action === 'outside the plan');
      if (masters === 0 || format.puid === UNKNOWN_FORMAT) return [];
      return [
        {
          subject: format.puid,
          severity: 'notice',
          summary: `No rule of the preservation plan covers ${titleOf(format)}.`,
          affects: counted(masters, 'master'),
          advice: `Add a rule for ${format.puid} in a new version of the plan ("legajo plan"), to keep it or to convert it. ${searchFor(format)}`,
        },
      ];
    }),
};
