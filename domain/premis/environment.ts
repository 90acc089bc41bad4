import { v5 as uuidFrom } from 'uuid';

/** In the order of their levels, from 1. */
export const LAYERS = ['application', 'operating system', 'emulator', 'virtualiser'] as const;
export const CHARACTERISTICS = ['known to work', 'minimum', 'recommended', 'unspecified'] as const;

export interface Software {
  readonly layer: (typeof LAYERS)[number];
  readonly name: string;
  readonly version?: string;
  readonly origin?: string;
  readonly note?: string;
  /** Where to get it: an address, or a folder of the package. */
  readonly download?: string;
  readonly characteristic: (typeof CHARACTERISTICS)[number];
}

/** What runs an interactive work. Plain data: it is kept as JSON. */
export interface Environment {
  /** The day of the last successful test. */
  readonly tested?: string;
  /** At least one, by level. */
  readonly software: readonly Software[];
}

export interface Requirement {
  readonly objectId: string;
  readonly purpose: 'render' | 'run';
  readonly characteristic: string;
}

export interface EnvironmentObject extends Software {
  readonly id: string;
  readonly tested?: string;
  readonly requires: readonly Requirement[];
}

/** The objects of an environment, and what the work's own files require. Another environment has other identifiers. */
export function stackOf(
  packageId: string,
  environment: Environment | undefined,
): { objects: EnvironmentObject[]; requires: Requirement[] } {
  const { tested, software = [] } = environment ?? {};
  const identity = identityOf(environment);
  const all = software.map((each, at) => ({ ...each, tested, id: uuidFrom(`${at} ${identity}`, packageId) }));
  const below = (level: number): Requirement[] => {
    const next = all.find((each) => levelOf(each) > level)?.layer;
    const purpose = next === 'application' ? 'render' : 'run';
    return all
      .filter(({ layer }) => layer === next)
      .map(({ id, characteristic }) => ({ objectId: id, purpose, characteristic }));
  };
  return { objects: all.map((each) => ({ ...each, requires: below(levelOf(each)) })), requires: below(0) };
}

export function levelOf({ layer }: Software): number {
  return LAYERS.indexOf(layer) + 1;
}

/** The same for two environments that say the same. */
export function identityOf(environment: Environment | undefined): string {
  const fields = ['tested', 'software', 'layer', 'name', 'version', 'origin', 'note', 'download', 'characteristic'];
  return JSON.stringify(environment ?? {}, fields);
}
