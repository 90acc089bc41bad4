import type { Profile } from '../profiles/profile';

type Tally = Profile['copyPolicy'];

/** A copy, with what is known of its store. */
export interface HeldCopy {
  readonly version: number;
  readonly changingTo: number | null;
  readonly damaged: boolean;
  readonly store: { readonly site: string | null; readonly state: string };
}

export interface PolicyStanding {
  readonly wanted: Tally;
  readonly held: Tally;
  readonly isMet: boolean;
}

/** A copy in a store that is unplugged counts: discs are kept offline on purpose. */
export function countsAsCopy({ version, changingTo, damaged, store }: HeldCopy, currentVersion: number): boolean {
  return version >= currentVersion && changingTo === null && !damaged && store.state !== 'retired';
}

/** How one package stands against its profile. Stores with no site may all be in one room, so they are one site. */
export function policyStanding(wanted: Tally, currentVersion: number, copies: readonly HeldCopy[]): PolicyStanding {
  const good = copies.filter((copy) => countsAsCopy(copy, currentVersion));
  const sites = new Set(good.map(({ store }) => (store.site ?? '').normalize().trim().toLowerCase()));
  const held = { copies: good.length, sites: sites.size };
  return { wanted, held, isMet: held.copies >= wanted.copies && held.sites >= wanted.sites };
}
