import { counted } from '../../wording';
import type { Cause, Finding } from '../cause';
import { mastersUnder, titleOf } from '../held-format';

export const manualConversion: Cause = {
  name: 'manual-conversion',
  isCostly: true,
  async find(facts) {
    const left = await facts.leftToConvert();
    return (await facts.formats()).flatMap((format): Finding[] => {
      // The registry goes by format alone. That one TIFF has old-style JPEG, or one PDF a password, only its ingest saw.
      const isStillAsked = format.plans.some(({ rules }) => rules.some(({ action }) => action !== 'keep'));
      const singledOut = isStillAsked ? (left.find(({ puid }) => puid === format.puid)?.files ?? 0) : 0;
      const masters = Math.max(
        singledOut,
        mastersUnder(format, ({ action }) => action === 'manual'),
      );
      if (masters === 0) return [];
      return [
        {
          subject: format.puid,
          severity: 'warning',
          summary: `Masters in ${titleOf(format)} wait to be converted by hand${format.targets ? `, to ${format.targets}` : ''}.`,
          affects: counted(masters, 'master'),
          advice:
            'Convert each one and attach the result to its package, or change the preservation plan to keep them.',
        },
      ];
    });
  },
};
