import { labelOf } from '../formats/conversion';
import { nameOf, pathToText } from '../naming/delivered-path';
import { isStaged, type WorkEntry } from './entries';
import { isLitter } from '../delivery/litter';

/** What an ingest would do to a work's files. Paths start inside the work's folder. */
export interface Forecast {
  /** Those whose own name changes. `to` is the path in the SIP, before the UUID is added. */
  readonly renames: readonly { from: string; to: string }[];
  readonly removals: readonly string[];
  readonly conversions: readonly { path: string; to: string }[];
}

export function forecastOf(entries: readonly WorkEntry[]): Forecast {
  const files = entries.filter(isStaged);
  return {
    renames: files.flatMap(({ path, placement }) =>
      placement && !placement.path.endsWith(`/${nameOf(path)}`) ? [{ from: pathToText(path), to: placement.path }] : [],
    ),
    removals: files.filter(({ path, placement }) => !placement && isLitter(path)).map(({ path }) => pathToText(path)),
    conversions: files.flatMap(({ path, targets = [] }) =>
      targets.map((target) => ({ path: pathToText(path), to: labelOf(target) })),
    ),
  };
}
