import type { Concern } from './alert';

export interface WatchRequest {
  /** First scan the stored files that no virus check has read. */
  readonly scan?: boolean;
}

/** A watch run's result, if it scans. It is saved with each batch, and so also says where the scan goes on. */
export interface ScanTally {
  readonly total: number;
  readonly clean: number;
  readonly infected: number;
  /** How many files are still not scanned, for each reason. */
  readonly left: Readonly<Record<string, number>>;
  /** The last file that it has dealt with. */
  readonly after?: { readonly packageId: string; readonly path: string };
  /** Why it could not go on. */
  readonly noScanner?: string;
}

export function filesDealtWith({ clean, infected, left }: ScanTally): number {
  return Object.values(left).reduce((sum, files) => sum + files, clean + infected);
}

/** A person closes it: a stored file is never removed, so the cause does not go away. */
export function infectedPackage({ id, path }: { id: string; path: string }): Concern {
  return {
    key: `infected-package ${id}`,
    cause: 'infected-package',
    severity: 'critical',
    summary: 'The virus scanner has found an infected file in a stored package. Nothing was changed or removed.',
    affects: path,
    advice:
      `"legajo events --package ${id} --type 'virus check' --outcome failure" names what was found. ` +
      'Do not hand the package out. Record what you decide with "legajo alerts close".',
    packageId: id,
  };
}
