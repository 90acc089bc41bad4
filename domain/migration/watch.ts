import { searchFor, titleOf } from '../alerts/held-format';
import { extensionOf, mediumOf, PRESERVATION_TARGETS, type PreservationTarget } from '../formats/conversion';
import type { HeldFormat } from '../formats/registry';
import type { MigrationPlan, PlanStatus } from './plan';
import type { Terms } from './terms';

/** Stands in a plan for the person who wrote it. */
export const THE_WATCH = 'the watch';

const NEXT_STEP: Readonly<Record<PlanStatus, string>> = {
  draft: 'is drafted for them. Ask the depositor to approve it',
  approved: 'is approved, and waits to be run',
  running: 'is running',
  paused: 'is paused',
  done: 'is done, and these are left. Run it again for those that failed, or draft another for later arrivals',
  cancelled: 'was cancelled. Draft another, or record why they can stay with "legajo formats edit"',
};

/** Nothing, if no converter has a better format to offer. */
export function termsForRisk(format: HeldFormat): Terms | undefined {
  const to = format.target ?? targetByMedium(format);
  if (!to) return undefined;
  const goal = { kind: 'format', from: [format.puid], to, derivatives: false } as const;
  return { goal, scope: {}, reason: `${titleOf(format)} is at risk.` };
}

export function adviceWith({ id, status }: MigrationPlan, format: HeldFormat): string {
  return `A migration plan ${NEXT_STEP[status]}: see "legajo migration show ${id}". ${searchFor(format)}`;
}

/** For a format that the preservation plan keeps, and that a person has marked as a risk. */
function targetByMedium({ medium, extensions = '', action }: HeldFormat): PreservationTarget | undefined {
  const target = PRESERVATION_TARGETS.find((each) => mediumOf(each) === medium);
  return target && action !== 'manual' && !extensions.includes(extensionOf(target)) ? target : undefined;
}
