import type { Concern } from '../alerts/alert';
import type { Happening } from '../premis/occasion';
import { byteSize, counted } from '../wording';

interface Amount {
  readonly files: number;
  readonly bytes: number;
}

/** How a store came to hold a package's current version. */
export type Arrival = Amount & { readonly version: number } & (
    { readonly how: 'copied' | 'adopted' } | { readonly how: 'advanced'; readonly from: number }
  );

export function copyArrived(store: string, arrival: Arrival): Happening {
  const { version } = arrival;
  const common = { type: 'replication', outcome: 'success', store, about: `${arrival.how} ${version}` } as const;
  const note = `${amountOf(arrival)} read back and verified by SHA-256`;
  switch (arrival.how) {
    case 'copied':
      return { ...common, note, detail: `Version ${version} copied to store ${store}` };
    case 'adopted':
      return { ...common, note, detail: `Version ${version} found whole in store ${store}, and not written again` };
    case 'advanced':
      return { ...common, note, detail: `Copy in store ${store} taken from version ${arrival.from} to ${version}` };
  }
}

function amountOf({ files, bytes }: Amount): string {
  return `${counted(files, 'file')}, ${byteSize(bytes)},`;
}

export function copyVerifiedForRetirement(store: string, retiring: string, read: Amount): Happening {
  return {
    type: 'fixity check',
    outcome: 'success',
    store,
    detail: `Copy in store ${store} read in full, for the retirement of store ${retiring}`,
    note: `${amountOf(read)} verified by SHA-256`,
  };
}

export function noSoundSourceKey(packageId: string): string {
  return `no-sound-source ${packageId}`;
}

export function noSoundSource({ id, path }: { id: string; path: string }, store: string, why: string): Concern {
  return {
    key: noSoundSourceKey(id),
    cause: 'no-sound-source',
    severity: 'critical',
    summary: `A package could not be copied to store ${store}. ${why}`,
    affects: path,
    advice:
      'Connect every store that holds the package, or put the file back from elsewhere. Then run "legajo store sync".',
    packageId: id,
  };
}
