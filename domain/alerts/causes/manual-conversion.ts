import { counted } from '../../wording';
import type { Cause, Finding } from '../cause';
import { mastersUnder, searchFor, titleOf } from '../held-format';

export const manualConversion: Cause = {
  name: 'manual-conversion',
  isCostly: true,
  async find(facts) {
    const left = await facts.leftToConvert();
    return (await facts.formats()).flatMap((format): Finding[] => {
      // The registry goes by format alone. That one TIFF has old-style JPEG, or one PDF a password, only its ingest saw.
      const isStillAsked = format.plans.some(({ rules }) => rules.some(({ action }) => action !== 'keep'));
      const { files = 0, examples = [] } = left.find(({ puid }) => isStillAsked && puid === format.puid) ?? {};
      const byFormat = mastersUnder(format, ({ action }) => action === 'manual');
      const masters = Math.max(files, byFormat);
      if (masters === 0) return [];
      const named =
        examples.length === 0 ? '' : `${masters > examples.length ? ', among them' : ':'} ${examples.join('; ')}`;
      return [
        {
          subject: format.puid,
          severity: 'warning',
          summary: `Masters in ${titleOf(format)} wait to be converted by hand${format.targets ? `, to ${format.targets}` : ''}.`,
          affects: `${counted(masters, 'master')}${named}`,
          advice: `Convert each one, and add the result with "legajo packages attach". ${searchFor(format)}`,
        },
      ];
    });
  },
};
