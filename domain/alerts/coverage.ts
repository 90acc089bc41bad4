import { type HeldCopy, policyStanding } from '../keeping/copy-policy';
import { profileNamed } from '../profiles';
import { counted } from '../wording';

interface Tally {
  readonly copies: number;
  readonly sites: number;
}

/** Packages of one profile that the same stores hold, sound and at their current version. */
export interface Spread {
  readonly profile: string;
  readonly stores: readonly HeldCopy['store'][];
  readonly packages: number;
  readonly bytes: number;
}

/** How the packages of one profile stand against its copy policy. */
export interface Coverage {
  readonly profile: string;
  readonly wanted: Tally;
  /** The fewest that any package has. */
  readonly least: Tally;
  readonly packages: number;
  /** The packages that lack a copy or a site. */
  readonly short: number;
  readonly missingCopies: number;
  /** The room that the missing copies would take. */
  readonly missingBytes: number;
}

export function coverageOf(spreads: readonly Spread[]): Coverage[] {
  return [...new Set(spreads.map(({ profile }) => profile))].sort().map((profile) => {
    const wanted = profileNamed(profile).copyPolicy;
    const groups = spreads
      .filter((spread) => spread.profile === profile)
      .map(({ stores, packages, bytes }) => {
        const copies = stores.map((store) => ({ version: 1, changingTo: null, damaged: false, store }));
        const { held, isMet } = policyStanding(wanted, 1, copies);
        // A site that is lacking takes a copy, however many the other sites have.
        const missing = Math.max(wanted.copies - held.copies, wanted.sites - held.sites, 0);
        return { ...held, isMet, missing, packages, bytes };
      });
    const total = (of: (group: (typeof groups)[number]) => number): number =>
      groups.reduce((sum, group) => sum + of(group), 0);
    return {
      profile,
      wanted,
      least: {
        copies: Math.min(...groups.map(({ copies }) => copies)),
        sites: Math.min(...groups.map(({ sites }) => sites)),
      },
      packages: total(({ packages }) => packages),
      short: total(({ isMet, packages }) => (isMet ? 0 : packages)),
      missingCopies: total(({ missing, packages }) => missing * packages),
      missingBytes: total(({ missing, bytes }) => missing * bytes),
    };
  });
}

/** `4 copies at 2 sites`. */
export function copiesAtSites({ copies, sites }: Tally): string {
  return `${counted(copies, 'copy', 'copies')} at ${counted(sites, 'site')}`;
}
