import { byteSize, oneLine } from '../../domain/wording';
import type { Transfer } from '../../infra/bytes/transfer';
import type { StepProgress } from '../../infra/catalogue/steps';
import type { RunProgress, Task } from '../services/progress';

const BAR_WIDTH = 16;
const PLAIN_LINE_EVERY_MS = 5000;
const REDRAW_EVERY_MS = 100;

interface Sighting {
  readonly at: number;
  readonly bytes: number;
}

/** One line that is redrawn on a terminal, and a plain line now and then anywhere else. */
export class ProgressDisplay {
  private firstSeen = new Map<string, Sighting>();
  private last = { at: 0, gist: '' };
  private isDrawn = false;

  constructor(private readonly out: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'> = process.stderr) {}

  show({ done, total, tasks, waitingFor }: RunProgress, now = Date.now()): void {
    const keyOf = ({ subject, step }: Task): string => `${step} ${subject}`;
    const seen = (task: Task): Sighting =>
      this.firstSeen.get(keyOf(task)) ?? { at: now, bytes: task.progress?.bytes ?? 0 };
    this.firstSeen = new Map(tasks.filter(({ progress }) => progress).map((task) => [keyOf(task), seen(task)]));

    const [task] = tasks;
    const count = total > 1 ? `[${done}/${total}] ` : '';
    if (waitingFor !== undefined) {
      this.say(`${count}Waiting: ${waitingFor}`, waitingFor, now);
    } else if (task) {
      const measure = task.progress ? ` ${measureOf(task.progress, seen(task), now, this.out.isTTY)}` : '';
      const line = `${count}${task.step}${measure}: ${task.subject}`;
      if (this.out.isTTY) this.draw(line);
      else this.say(line, total > 1 ? count : keyOf(task), now);
    }
  }

  /** For work that this process does itself, with no run. */
  track(subject: string, step: string, files: readonly { size: number }[], signal: AbortSignal): Transfer {
    let progress = {
      files: 0,
      bytes: 0,
      totalFiles: files.length,
      totalBytes: files.reduce((sum, { size }) => sum + size, 0),
    };
    let nextDraw = Date.now() + REDRAW_EVERY_MS;
    return {
      signal,
      onProgress: (delta) => {
        progress = { ...progress, files: progress.files + delta.files, bytes: progress.bytes + delta.bytes };
        if (Date.now() < nextDraw) return;
        nextDraw = Date.now() + REDRAW_EVERY_MS;
        this.show({ done: 0, total: 1, tasks: [{ subject, step, progress }] });
      },
    };
  }

  clear(): void {
    if (this.isDrawn) this.out.write('\r\x1B[K');
    this.isDrawn = false;
  }

  private draw(line: string): void {
    const fitting = Array.from(oneLine(line)).slice(0, (this.out.columns || 80) - 1);
    this.out.write(`\r${fitting.join('')}\x1B[K`);
    this.isDrawn = true;
  }

  /** A line that stays: when there is news, and now and then in a log, to show that the work is alive. */
  private say(line: string, gist: string, now: number): void {
    const isDue = !this.out.isTTY && !line.endsWith(gist) && now - this.last.at >= PLAIN_LINE_EVERY_MS;
    if (gist === this.last.gist && !isDue) return;
    this.clear();
    this.last = { at: now, gist };
    this.out.write(`${oneLine(line)}\n`);
  }
}

function measureOf(
  { files, bytes, totalFiles, totalBytes }: StepProgress,
  first: Sighting,
  now: number,
  withBar: boolean,
): string {
  const share = Math.min(1, totalBytes > 0 ? bytes / totalBytes : files / Math.max(totalFiles, 1));
  const bar = withBar ? `${'█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ` : '';
  const rate = now > first.at ? ((bytes - first.bytes) * 1000) / (now - first.at) : 0;
  const pace = rate > 0 ? `, ${byteSize(rate)}/s, ${clock(Math.max(0, totalBytes - bytes) / rate)} left` : '';
  return `${bar}${files}/${totalFiles} files, ${byteSize(bytes)} of ${byteSize(totalBytes)}${pace}`;
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const twoDigits = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0');
  return `${Math.floor(whole / 3600)}:${twoDigits(whole / 60)}:${twoDigits(whole)}`.replace(/^0:0?/, '');
}
