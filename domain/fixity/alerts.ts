import type { Concern, Severity } from '../alerts/alert';
import { counted } from '../wording';
import { someOf } from './events';
import { awaitsRepair, type Finding } from './finding';

/** One copy of a package or, with no package, all of a store that lies outside its packages. */
export interface Scope {
  readonly store: { readonly id: string; readonly name: string };
  readonly package?: { readonly id: string; readonly path: string };
}

interface Cause {
  readonly cause: string;
  readonly severity: Severity;
  readonly applies: (finding: Finding) => boolean;
  readonly wrong: string;
  readonly advice: (command: string) => string;
}

const CAUSES: readonly Cause[] = [
  {
    cause: 'no-good-copy',
    severity: 'critical',
    applies: (finding) => awaitsRepair(finding) && finding.lost === true,
    wrong: 'damaged, with no sound copy in any online store',
    advice: (command) =>
      `Connect any other store that holds the package, or put the delivered file back in its place. Then run ${command}.`,
  },
  {
    cause: 'damage',
    severity: 'warning',
    applies: (finding) => awaitsRepair(finding) && finding.lost !== true,
    wrong: 'damaged, and not repaired',
    advice: (command) => `See that the store has room and can be written to, and run ${command}.`,
  },
  {
    cause: 'damage-repaired',
    severity: 'warning',
    applies: ({ repaired }) => repaired,
    wrong: 'damaged, and repaired',
    advice: (command) =>
      `Find the cause: a failing medium, or somebody who can write to the store. Then run ${command}.`,
  },
  {
    cause: 'unreadable-files',
    severity: 'warning',
    applies: ({ kind }) => kind === 'unreadable',
    wrong: 'unreadable',
    advice: (command) => `Check the store's medium, its rights and its storage class. Then run ${command}.`,
  },
  {
    cause: 'unexpected-files',
    severity: 'notice',
    applies: ({ kind }) => kind === 'unexpected',
    wrong: 'unexpected',
    advice: (command) =>
      `Legajo deletes nothing. Move out of the store what does not belong in it, and run ${command}.`,
  },
];

/** The alerts that a finished check calls for, and the keys of those whose cause it shows to be gone. */
export function alertsAfter(scope: Scope, findings: readonly Finding[]): { raise: Concern[]; close: string[] } {
  const { store, package: record } = scope;
  const command = `"legajo fixity run --store ${store.name}${record ? ` --package ${record.id}` : ''}"`;
  // What could not be read may be as damaged as it was.
  const isConclusive = !findings.some(({ kind }) => kind === 'unreadable');
  const alerts = { raise: [] as Concern[], close: [] as string[] };
  for (const { cause, severity, applies, wrong, advice } of CAUSES) {
    const key = `fixity:${cause}:${store.id}:${record?.id ?? 'store'}`;
    const found = findings.filter(applies);
    if (found.length === 0) {
      if (isConclusive) alerts.close.push(key);
      continue;
    }
    alerts.raise.push({
      key,
      cause,
      severity,
      summary: `${counted(found.length, 'file')} in store ${store.name} found ${wrong}: ${someOf(found)}.`,
      affects: record ? `The copy of ${record.path} in store ${store.name}` : `Store ${store.name}`,
      advice: advice(command),
      packageId: record?.id,
    });
  }
  return alerts;
}
