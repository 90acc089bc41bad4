import { table } from '../apps/cli/layout';
import { ACTIVITIES } from './in-flight';
import type { Options, Outcome } from './soak';

const BREACHES_SHOWN = 10;

export function summaryOf({ seed }: Options, { faults, blows, work, verdicts, seconds }: Outcome): string[] {
  const landed = blows.filter(({ hasLanded }) => hasLanded);
  const rows = faults
    .filter(({ impossible }) => !impossible)
    .map((fault) => {
      const own = landed.filter((blow) => blow.fault === fault);
      const amid = ACTIVITIES.map((activity) => own.filter((blow) => blow.amid.includes(activity)).length);
      return [fault.name, own.length, ...amid];
    });
  const done = Object.entries(work).map(([what, count]) => `${count} ${what}`);
  return [
    `Seed ${seed}: ${landed.length} faults landed in ${Math.round(seconds)} s. ${blows.length - landed.length} more touched nothing.`,
    `${done.join(', ')}.`,
    '',
    ...table([['fault', 'landed', ...ACTIVITIES.map((activity) => `amid ${activity}`)], ...rows]),
    ...faults.flatMap(({ name, impossible }) => (impossible ? [`NOT TRIED: ${name} (${impossible})`] : [])),
    '',
    ...verdicts.flatMap(({ promise, breaches }) => [
      breaches.length === 0 ? `holds   ${promise}` : `BREACH  ${promise} (${breaches.length})`,
      ...breaches.slice(0, BREACHES_SHOWN).map((breach) => `          ${breach}`),
    ]),
  ];
}
