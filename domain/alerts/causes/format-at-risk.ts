import type { HeldFormat, PlannedHolding } from '../../formats/registry';
import { counted } from '../../wording';
import type { Cause, Finding } from '../cause';
import { mastersUnder, searchFor, titleOf } from '../held-format';

export const formatAtRisk: Cause = {
  name: 'format-at-risk',
  isCostly: true,
  async find(facts) {
    const unconverted = (await facts.unconverted()).flatMap(({ puids }) => puids);
    return (await facts.formats()).flatMap((format): Finding[] => {
      const masters = mastersUnder(format, (plan) => isAtRisk(format, plan, unconverted.includes(format.puid)));
      if (masters === 0) return [];
      const why = format.risk === 'high' ? 'is at high risk' : 'is not one that the preservation plan keeps';
      return [
        {
          subject: format.puid,
          severity: 'warning',
          summary: `Masters are held in ${titleOf(format)}, a format that ${why}.`,
          affects: counted(masters, 'master'),
          advice: `${remedyFor(format)} ${searchFor(format)}`,
        },
      ];
    });
  },
};

function isAtRisk(format: HeldFormat, { action, risk, rules }: PlannedHolding, wasLeftUnconverted: boolean): boolean {
  // Those have an alert of their own.
  if (action === 'manual') return false;
  if ((format.edited.includes('risk') ? format.risk : risk) === 'high') return true;
  // Where the codec decides, as with FFV1 in Matroska, a master that its ingest saw no need to convert is of a kept kind.
  const mayBeKept = !wasLeftUnconverted && rules.some((rule) => rule.action === 'keep');
  return (action === 'normalize' || action === 'refuse') && !mayBeKept;
}

function remedyFor({ puid, target }: HeldFormat): string {
  return target
    ? `Draft a migration with "legajo migration create --from ${puid} --to ${target}", and ask the depositor to approve it.`
    : `Decide with the depositor how they will stay readable, and record it with "legajo formats edit ${puid}" or in the plan.`;
}
