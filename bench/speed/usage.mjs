// What a worker, its tools and its servers use, as Linux tells it.
import { readdirSync, readFileSync } from 'node:fs';
import { clearInterval, setInterval } from 'node:timers';

const TICKS_A_SECOND = 100;
const SERVERS = ['postgres', 'temporal'];

function readIfThere(path) {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** The process and all below it. The time of each includes that of its children that have ended. */
function familyOf(pid) {
  const all = readdirSync('/proc').flatMap((entry) => {
    const [, name, rest] =
      /^\d+ \((.*)\) (.*)/s.exec(/^\d/.test(entry) ? readIfThere(`/proc/${entry}/stat`) : '') ?? [];
    if (name === undefined) return [];
    const fields = rest.split(' ').map(Number);
    const seconds = fields.slice(11, 15).reduce((sum, ticks) => sum + ticks) / TICKS_A_SECOND;
    return { pid: Number(entry), parent: fields[1], name: Number(entry) === pid ? 'worker' : name, seconds };
  });
  const family = all.filter((each) => each.pid === pid);
  for (const member of family) family.push(...all.filter(({ parent }) => parent === member.pid));
  return family;
}

const mebibytes = (pid, field) =>
  Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readIfThere(`/proc/${pid}/status`))?.[1] ?? 0) / 1024;

/** Starts to watch. The function that it gives stops, and tells the peaks of memory and the processor time by program. */
export function watchUsage(pid) {
  const before = familyOf(pid);
  let all = 0;
  const look = () => {
    const ours = familyOf(pid).filter(({ name }) => !SERVERS.includes(name));
    all = Math.max(
      all,
      ours.reduce((sum, each) => sum + mebibytes(each.pid, 'VmRSS'), 0),
    );
  };
  const timer = setInterval(look, 1000);
  return () => {
    clearInterval(timer);
    look();
    const processor = {};
    for (const { name, seconds } of familyOf(pid)) processor[name] = (processor[name] ?? 0) + seconds;
    for (const { name, seconds } of before) processor[name] -= seconds;
    const worker = mebibytes(pid, 'VmHWM');
    return { processor, peak: { worker: Math.round(worker), all: Math.round(Math.max(all, worker)) } };
  };
}
