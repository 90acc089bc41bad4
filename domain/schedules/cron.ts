import { DAY_MS, HOUR_MS, MINUTE_MS } from './quantities';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');

/** Dates and weekdays fall together in the same way every 28 years, so two such cycles show every wait. */
const DAYS_TO_SEARCH = 2 * 28 * 366;

/**
 * The longest time between two starts, by the clock of the schedule's zone. Zero if it never starts.
 * As in Temporal, a start needs both its day and its weekday, where other crons take either.
 */
export function longestWaitOf(cron: string): number {
  const [minute = '', hour = '', day = '', month = '', weekday = ''] = cron.toLowerCase().split(' ');
  const minutes = valuesOf(minute, 0, 59);
  const times = valuesOf(hour, 0, 23).flatMap((hours) => minutes.map((each) => hours * HOUR_MS + each * MINUTE_MS));
  const [days, months] = [valuesOf(day, 1, 31), valuesOf(month, 1, 12, MONTHS)];
  const weekdays = valuesOf(weekday, 0, 7, WEEKDAYS).map((each) => each % 7);
  const midnights = Array.from({ length: DAYS_TO_SEARCH }, (_, count) => count * DAY_MS).filter((ms) => {
    const date = new Date(ms);
    return (
      days.includes(date.getUTCDate()) && months.includes(date.getUTCMonth() + 1) && weekdays.includes(date.getUTCDay())
    );
  });

  const [first, last] = [times[0], times.at(-1)];
  if (first === undefined || last === undefined) return 0;
  return Math.max(longestStepIn(times), longestStepIn(midnights) - (last - first));
}

/** In order, those that a field such as `1-5`, `0/15` or `sat,sun` names. */
function valuesOf(field: string, least: number, most: number, names: readonly string[] = []): number[] {
  const numberOf = (word: string): number =>
    /^\d+$/.test(word) ? Number(word) : least + names.findIndex((name) => name.startsWith(word));
  const ranges = field.split(',').map((part) => {
    const [span = '', step] = part.split('/');
    const [from = least, to = step === undefined ? from : most] =
      span === '*' ? [least, most] : span.split('-').map(numberOf);
    return { from, to, step: Number(step ?? 1) };
  });
  return Array.from({ length: most - least + 1 }, (_, at) => least + at).filter((value) =>
    ranges.some(({ from, to, step }) => from <= value && value <= to && (value - from) % step === 0),
  );
}

function longestStepIn(instants: readonly number[]): number {
  return instants.reduce((longest, instant, at) => Math.max(longest, instant - (instants[at - 1] ?? instant)), 0);
}
