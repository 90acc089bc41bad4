import { endOf, startOf } from '../../../apps/cli/arguments';
import { problemLines, table } from '../../../apps/cli/layout';
import { ProgressDisplay } from '../../../apps/cli/progress-display';
import { error, warning } from '../../../domain/problem';

describe('progress', () => {
  function shown(isTTY: boolean, moments: [seconds: number, megabytes: number][]) {
    const written: string[] = [];
    const display = new ProgressDisplay({ isTTY, columns: 120, write: (text) => written.push(String(text)) > 0 });
    for (const [seconds, megabytes] of moments) {
      const progress = { files: megabytes / 10, bytes: megabytes * 1e6, totalFiles: 100, totalBytes: 1e9 };
      display.show(
        { done: 0, total: 1, tasks: [{ subject: 'Herbario\n\x1B[2J', step: 'stage', progress }] },
        1e6 + seconds * 1000,
      );
    }
    return written;
  }

  it('is a bar with files, bytes, rate and time left on a terminal', () => {
    expect(
      shown(true, [
        [0, 0],
        [50, 250],
      ]).at(-1),
    ).toBe('\rstage ████░░░░░░░░░░░░ 25/100 files, 250.0 MB of 1.0 GB, 5.0 MB/s, 2:30 left: Herbario [2J\x1B[K');
  });

  it('is a plain line every few seconds elsewhere', () => {
    expect(
      shown(false, [
        [0, 0],
        [1, 10],
        [2, 20],
        [6, 60],
      ]),
    ).toEqual([
      'stage 0/100 files, 0 B of 1.0 GB: Herbario [2J\n',
      'stage 6/100 files, 60.0 MB of 1.0 GB, 10.0 MB/s, 1:34 left: Herbario [2J\n',
    ]);
  });
});

it('lines a table up, and keeps a line break in a cell from breaking it', () => {
  expect(
    table([
      ['ID', 'TITLE', 'FILES'],
      ['1', 'two\nlines', 3],
    ]),
  ).toEqual(['ID  TITLE      FILES', '1   two lines  3']);
});

it('shows every error, and counts the warnings past the first few of a kind', () => {
  const lines = problemLines(
    Array.from({ length: 8 }, (_, at) => [error('bad', 'Bad.', `e${at}`), warning('odd', 'Odd.', `w${at}`)]).flat(),
  );
  expect(lines.filter((line) => line.startsWith('error'))).toHaveLength(8);
  expect(lines.filter((line) => line.startsWith('warning')).slice(4)).toEqual([
    'warning: w4: Odd.',
    'warning: 3 more of the kind odd; --json lists them.',
  ]);
});

it.each([
  ['2026-03-01', '2026-03-01T00:00:00.000Z', '2026-03-02T00:00:00.000Z'],
  ['2026-03-01 09:30', '2026-03-01T09:30:00.000Z', '2026-03-01T09:30:00.001Z'],
  ['2026-03-01T09:30:00+02:00', '2026-03-01T07:30:00.000Z', '2026-03-01T07:30:00.001Z'],
])('reads %s as the same instants in any zone', (typed, start, end) => {
  expect([startOf(typed).toISOString(), endOf(typed).toISOString()]).toEqual([start, end]);
});

it.each(['2026-02-30', '01/03/2026', '2026-03-01T25:00', 'yesterday'])('refuses %s as a date', (typed) => {
  expect(() => startOf(typed)).toThrow('Write it as 2026-03-01');
});
