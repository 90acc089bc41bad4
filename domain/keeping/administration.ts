import type { Happening } from '../premis/occasion';
import { counted } from '../wording';

// The events that happen to the archive itself.

export function archiveFounded(id: string, institution: string): Happening {
  return {
    type: 'administration',
    outcome: 'success',
    detail: `Archive founded for ${institution}`,
    note: `UUID ${id}`,
  };
}

export function storeAdded({ id, name, url }: { id: string; name: string; url: string }): Happening {
  return {
    type: 'administration',
    store: name,
    outcome: 'success',
    detail: `Store ${name} added at ${url}`,
    note: `UUID ${id}`,
  };
}

export function storeStateSet(name: string, from: string, to: string): Happening {
  return {
    type: 'administration',
    store: name,
    outcome: 'success',
    detail: `Store ${name} set ${to}`,
    note: `It was ${from}.`,
  };
}

export interface Amendment {
  readonly field: string;
  readonly from: string | null;
  readonly to: string | null;
}

export function storeAmended(name: string, { field, from, to }: Amendment): Happening {
  return {
    type: 'administration',
    store: name,
    about: field,
    outcome: 'success',
    detail: `The ${field} of store ${name} ${to === null ? 'cleared' : `set to ${to}`}`,
    note: from === null ? 'It had none.' : `It was ${from}.`,
  };
}

export function storeRetired(name: string, successor: string, packages: number): Happening {
  return {
    type: 'administration',
    store: name,
    outcome: 'success',
    detail: `Store ${name} retired in favour of store ${successor}`,
    note: `${counted(packages, 'package')} verified in ${successor}. Nothing was deleted from ${name}.`,
  };
}

export function retirementRefused(name: string, successor: string, why: string): Happening {
  return {
    type: 'administration',
    store: name,
    outcome: 'failure',
    detail: `Store ${name} not retired in favour of store ${successor}`,
    note: why,
  };
}
