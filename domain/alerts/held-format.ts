import type { HeldFormat, PlannedHolding } from '../formats/registry';

/** `Portable Network Graphics 1.0 (fmt/11)`. */
export function titleOf({ name, version, puid }: HeldFormat): string {
  return `${name}${version ? ` ${version}` : ''} (${puid})`;
}

/** Only masters are a worry: an original has a conversion that stands in for it, and a derivative can be made again. */
export function mastersUnder({ plans }: HeldFormat, isChosen: (plan: PlannedHolding) => boolean): number {
  return plans.filter(isChosen).reduce((sum, { masters }) => sum + masters, 0);
}

export function searchFor({ puid }: HeldFormat): string {
  return `"legajo search format:${puid}" lists the packages that hold the format.`;
}
