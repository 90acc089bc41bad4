import type { DeliveryStatus } from '../../domain/ingest/standing';
import { isError } from '../../domain/problem';
import { oneLine } from '../../domain/wording';
import type { IngestOutcome, WorkOutcome } from '../services/outcomes';
import { problemLines } from './layout';

type Outcomes = Omit<IngestOutcome, 'runId'>;

const NEXT_STEP: Partial<Record<DeliveryStatus, (id: string) => string>> = {
  held: (id) => `Mend it and run "legajo runs retry ${id}", or add --accept REASON to store it as it is.`,
  'awaiting-review': (id) => `Decide with "legajo review accept ${id}", "review edit" or "review reject".`,
};

export function verdictOn({ packages, problems }: Outcomes): { allIsWell: boolean } {
  return {
    allIsWell: !problems.some(isError) && !packages.some(({ status }) => status === 'held' || status === 'rejected'),
  };
}

export function workLines({ source, status, id, path, problems }: WorkOutcome): string[] {
  const advice = id === undefined ? undefined : NEXT_STEP[status]?.(id.slice(0, 8));
  return [
    `${status}: ${oneLine(source)}`,
    ...(path === undefined ? [] : [`  ${status === 'duplicate' ? 'already stored as' : 'package'} ${path}`]),
    ...problemLines(problems, '  '),
    ...(advice === undefined ? [] : [`  ${advice}`]),
  ];
}

/** The run's own problems, and a count of its works if there are several. */
export function closingLines({ packages, problems }: Outcomes): string[] {
  const counts = new Map<DeliveryStatus, number>();
  for (const { status } of packages) counts.set(status, (counts.get(status) ?? 0) + 1);
  const tally = [...counts].map(([status, count]) => `${count} ${status}`).join(', ');
  return [...problemLines(problems), ...(packages.length > 1 ? [`${packages.length} works: ${tally}.`] : [])];
}

export function outcomeLines(outcomes: Outcomes): string[] {
  return [...outcomes.packages.flatMap(workLines), ...closingLines(outcomes)];
}
