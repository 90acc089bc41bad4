import { field, sumOf, type Table } from './document';

export interface Holdings {
  readonly packages: number;
  readonly bytes: number;
}

export interface Growth {
  readonly before: Holdings;
  /** In order, and only the days on which something was stored. */
  readonly days: readonly (Holdings & { readonly day: string })[];
}

const MOST_ROWS = 31;

/** How much of `2026-03-01` names a day, a month and a year. */
const STEPS = [
  { label: 'Day', length: 10 },
  { label: 'Month', length: 7 },
] as const;
const YEAR = { label: 'Year', length: 4 } as const;

/** By the finest step that keeps the table short. */
export function growthTable({ before, days }: Growth): Table {
  const namesBy = ({ length }: { length: number }): string[] => [
    ...new Set(days.map(({ day }) => day.slice(0, length))),
  ];
  const step = STEPS.find((each) => namesBy(each).length <= MOST_ROWS) ?? YEAR;
  const rows = namesBy(step).map((period) => {
    const added = together(days.filter(({ day }) => day.startsWith(period)));
    const held = together([before, ...days.filter(({ day }) => day.slice(0, step.length) <= period)]);
    return { period, ...added, packagesHeld: held.packages, bytesHeld: held.bytes };
  });
  return {
    kind: 'table',
    id: 'growth',
    heading: 'Growth',
    note: 'Each package counts once, at the size that it has now.',
    columns: [
      field('period', step.label),
      ...[field('packages', 'Packages added', 'count'), field('bytes', 'Size added', 'bytes')],
      ...[field('packagesHeld', 'Packages held', 'count'), field('bytesHeld', 'Size held', 'bytes')],
    ],
    rows,
    chart: 'bytesHeld',
  };
}

export function together(all: readonly Holdings[]): Holdings {
  return { packages: sumOf(all, ({ packages }) => packages), bytes: sumOf(all, ({ bytes }) => bytes) };
}
