import type { Happening } from '../premis/occasion';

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
