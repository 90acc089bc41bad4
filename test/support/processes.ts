import { execFileSync } from 'node:child_process';

function processTable() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .map(([pid, parent, state, ...args]) => ({ pid: Number(pid), parent: Number(parent), state, args: args.join(' ') }))
    .filter(({ state }) => !state?.startsWith('Z'));
}

/** The process and all that it started, as `ps` sees them. */
export function treeOf(pid: number) {
  const table = processTable();
  const tree = table.filter((entry) => entry.pid === pid);
  for (const member of tree) tree.push(...table.filter(({ parent }) => parent === member.pid));
  return tree;
}

export const stillRunning = (tree: { pid: number }[]) =>
  processTable().filter(({ pid }) => tree.some((member) => member.pid === pid));

/** All are frozen first, so that none can react to the death of another. */
export function kill(tree: { pid: number }[]) {
  for (const signal of ['SIGSTOP', 'SIGKILL']) {
    for (const { pid } of tree) {
      try {
        process.kill(pid, signal);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
      }
    }
  }
}
