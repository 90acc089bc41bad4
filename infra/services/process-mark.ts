import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { codeOf } from '../../domain/failures';

/**
 * Names one process for good, and is safe as a file name. A pid alone would not do: the system hands it out again,
 * so the mark also holds the moment at which the process started.
 */
export type ProcessMark = `${number}-${string}`;

/** Nothing when the process has ended, even if it lingers as a zombie because nobody has collected it. */
export function markOf(pid: number): ProcessMark | undefined {
  const start = process.platform === 'linux' ? startFromProc(pid) : startFromPs(pid);
  return start === undefined ? undefined : `${pid}-${start}`;
}

export function ownMark(): ProcessMark {
  const mark = markOf(process.pid);
  if (mark === undefined) throw new Error('This system does not tell when a process started.');
  return mark;
}

export const pidOf = (mark: string): number => Number.parseInt(mark, 10);

export function isRunning(mark: string): boolean {
  return pidOf(mark) > 0 && markOf(pidOf(mark)) === mark;
}

function startFromProc(pid: number): string | undefined {
  let status: string;
  try {
    status = readFileSync(`/proc/${pid}/stat`, 'latin1');
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ESRCH') return undefined;
    throw error;
  }
  // The program's name comes before these fields, in brackets, and may itself hold spaces and brackets.
  const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
  const [state, threads, ticksSinceBoot] = [fields[0], Number(fields[17]), fields[19] ?? ''];
  // A process shows as a zombie as soon as its first thread ends, while the others still hold its files.
  if ((state === 'Z' || state === 'X') && threads <= 1) return undefined;
  return `${ticksSinceBoot}-${readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8)}`;
}

function startFromPs(pid: number): string | undefined {
  const { stdout, error } = spawnSync('/bin/ps', ['-o', 'stat=,lstart=', '-p', String(pid)], {
    encoding: 'latin1',
    env: { TZ: 'UTC', LC_ALL: 'C' },
  });
  if (error) throw error;
  const [state = '', ...start] = stdout.trim().split(/[\s:]+/);
  return state === '' || state.startsWith('Z') ? undefined : start.join('-');
}
