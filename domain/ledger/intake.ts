import type { Concern } from '../alerts/alert';
import type { Happening } from '../premis/occasion';
import type { Problem } from '../problem';
import { counted } from '../wording';
import { segmentPath } from './layout';

/** What the catalogue learnt from a store. */
export interface Intake {
  readonly segments: number;
  /** Those that were new, or came in a later version. */
  readonly packages: number;
  /** What the store holds and could not be used. */
  readonly problems: readonly Problem[];
}

export function storeTakenIn(store: string, intake: Intake): Happening {
  return happening(store, `Store ${store} taken in`, intake);
}

export function catalogueRebuilt(store: string, intake: Intake): Happening {
  return happening(store, `Catalogue rebuilt from store ${store}`, intake);
}

function happening(store: string, detail: string, { segments, packages, problems }: Intake): Happening {
  const unusable = problems.length === 0 ? '' : ` ${counted(problems.length, 'problem')}: ${problems[0]?.message}`;
  return {
    type: 'administration',
    store,
    outcome: problems.length === 0 ? 'success' : 'warning',
    detail,
    note: `${counted(segments, 'segment')} and ${counted(packages, 'package')} read.${unusable}`,
  };
}

export const forkKey = (storeId: string): string => `log-forked ${storeId}`;

export function forkOf(store: { id: string; name: string }, segment: number): Concern {
  return {
    key: forkKey(store.id),
    cause: 'log-forked',
    severity: 'critical',
    summary: `The event log has forked: ${segmentPath(segment)} in store ${store.name} is whole, but is not of the catalogue's chain.`,
    affects: `Store ${store.name} is set offline, and nothing in it was overwritten.`,
    advice: 'Run "legajo audit verify", and see "A forked log" in docs/disaster-recovery.md.',
  };
}

export function forkFound(store: string, { summary }: Concern): Happening {
  return { type: 'administration', store, outcome: 'failure', detail: `Store ${store} set offline`, note: summary };
}
