import type { DeliveredPath } from '../naming/delivered-path';
import type { Discs } from './correspondence';

/** A title's discs after a later delivery. A file that it has `replaced` is no longer what an earlier disc had. */
export function withLaterDiscs(earlier: Discs, replaced: readonly DeliveredPath[], later: Discs): Discs {
  const gone = new Set(replaced);
  const disc = (name: DeliveredPath): Map<DeliveredPath, string> =>
    new Map([...[...(earlier.get(name) ?? [])].filter(([path]) => !gone.has(path)), ...(later.get(name) ?? [])]);
  return new Map([...earlier.keys(), ...later.keys()].map((name) => [name, disc(name)]));
}
