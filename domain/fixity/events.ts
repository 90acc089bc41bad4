import type { Happening } from '../premis/occasion';
import { byteSize, counted } from '../wording';
import { type Finding, isDamage } from './finding';

export function fileFoundDamaged({ store, path, storePath, kind, note }: Finding, objectId?: string): Happening {
  return {
    type: 'fixity check',
    store,
    objectId,
    about: storePath,
    outcome: 'failure',
    detail: `${path} in store ${store} compared with the catalogue by SHA-256`,
    note: note === undefined ? `It is ${kind}.` : `It is ${kind}. ${note}`,
  };
}

/** Of an attempt that worked, or of one that did not. */
export function fileRecovery({ store, path, storePath, repaired, note }: Finding, objectId?: string): Happening {
  return {
    type: 'recovery',
    store,
    objectId,
    about: `${repaired ? 'repaired' : 'not repaired'} ${storePath}`,
    outcome: repaired ? 'success' : 'failure',
    detail: repaired
      ? `${path} in store ${store} written again from a source that verifies, and read back by SHA-256`
      : `${path} in store ${store} could not be repaired`,
    note,
  };
}

/** Nothing for a damaged copy: each of its damaged files has an event of its own. */
export function copyChecked(
  store: string,
  read: { version: number; files: number; bytes: number },
  findings: readonly Finding[],
): Happening[] {
  const unreadable = findings.filter(({ kind }) => kind === 'unreadable');
  const unexpected = findings.filter(({ kind }) => kind === 'unexpected');
  const event = {
    type: 'fixity check',
    store,
    detail: `Every file of version ${read.version} in store ${store} compared with the catalogue by SHA-256`,
  } as const;
  const [first] = unreadable;
  if (first) {
    const note = `${counted(unreadable.length, 'file')} could not be read. ${first.path}: ${first.note ?? ''}`;
    return [{ ...event, outcome: 'not performed', note }];
  }
  if (findings.some(isDamage)) return [];
  const sound = `${counted(read.files, 'file')}, ${byteSize(read.bytes)}, all sound.`;
  if (unexpected.length === 0) return [{ ...event, outcome: 'success', note: sound }];
  return [{ ...event, outcome: 'warning', note: `${sound} Unexpected: ${someOf(unexpected)}.` }];
}

const NAMED = 3;

/** `a, b, c and 2 more`. */
export function someOf(findings: readonly Finding[]): string {
  const named = findings.slice(0, NAMED).map(({ path }) => path);
  return findings.length > NAMED ? `${named.join(', ')} and ${findings.length - NAMED} more` : named.join(', ');
}
