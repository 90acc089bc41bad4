import type { Happening } from '../../premis/occasion';
import { lineOf, type Problem } from '../../problem';

// What an operator decides about a work that waits for them.

export function acceptedInSpiteOf(problems: readonly Problem[], reason: string): Happening {
  const note = [reason, ...problems.map(lineOf)].join('\n');
  return { type: 'appraisal', outcome: 'warning', detail: 'Held work accepted by an operator', note };
}

export function acceptedOnReview(reason?: string): Happening {
  return { type: 'appraisal', outcome: 'success', detail: 'Work accepted on review', note: reason };
}

export function rejectedForGood(reason: string): Happening {
  return { type: 'appraisal', outcome: 'failure', detail: 'Work rejected by an operator', note: reason };
}

export function redescribed(source: string, titleBefore: string, title: string): Happening {
  const note = title === titleBefore ? undefined : `The title "${titleBefore}" is now "${title}".`;
  return {
    type: 'METADATA_MODIFICATION',
    outcome: 'success',
    detail: `Metadata replaced on review, from ${source}`,
    note,
  };
}
