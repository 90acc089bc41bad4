import { amended, scheduleText } from '../../../domain/schedules/amend';
import { DAY_MS, parseDuration, parseRate } from '../../../domain/schedules/quantities';
import { defaultSchedule, dueBefore, scheduleNamed } from '../../../domain/schedules/schedule';
import { isWithin, parseWindow } from '../../../domain/schedules/window';

const NOW = new Date('2026-07-01T21:30:00Z');
const fixity = defaultSchedule('fixity', new Date(0));

it.each([
  ['30s', 30_000],
  ['15m', 900_000],
  [' 6 Hours ', 21_600_000],
  ['2W', 14 * DAY_MS],
])('reads the duration %j', (text, ms) => expect(parseDuration(text)).toBe(ms));

it.each([
  ['4096', 4096],
  ['50MB', 50e6],
  ['1.5 GiB/s', 1.5 * 2 ** 30],
  ['500k', 500e3],
])('reads the rate %j', (text, rate) => expect(parseRate(text)).toBe(rate));

it.each([
  [{ every: '0s' }, 'bad-duration'],
  [{ every: '90' }, 'bad-duration'],
  [{ period: '3 months' }, 'bad-duration'],
  [{ period: '9999d' }, 'bad-duration'],
  [{ rate: '0' }, 'bad-rate'],
  [{ rate: 'fast' }, 'bad-rate'],
  [{ window: '22:00' }, 'bad-window'],
  [{ window: '24:30-06:00' }, 'bad-window'],
  [{ window: '00:00-24:00' }, 'bad-window'],
  [{ timeZone: 'Madrid' }, 'bad-time-zone'],
  [{ cron: 'daily' }, 'bad-cron'],
  [{ cron: '0 1 * * *', every: '1d' }, 'two-timings'],
  [{}, 'nothing-to-change'],
])('refuses %j', (amendment, code) =>
  expect(() => amended(fixity, amendment, NOW)).toThrow(expect.objectContaining({ code })),
);

it('refuses a period for a schedule that has none, and a schedule that is not there', () => {
  expect(() => amended(defaultSchedule('watch', NOW), { period: '1d' }, NOW)).toThrow('Only the fixity schedule');
  expect(() => scheduleNamed('backup')).toThrow('fixity, replication, watch');
});

it('keeps what is left out, clears what is set to none, and counts only a new interval from now', () => {
  const limited = amended(fixity, { window: '22:00-6:00', rate: '50MB', timeZone: 'europe/madrid' }, NOW);
  expect(scheduleText(limited)).toBe('every 1d, each copy within 90d, 22:00-06:00 Europe/Madrid, at most 50.0 MB/s');
  expect(limited.since).toEqual(fixity.since);

  const freed = amended(limited, { window: 'None', every: '36h' }, NOW);
  expect(scheduleText(freed)).toBe('every 36h, each copy within 90d, at most 50.0 MB/s');
  expect(freed.since).toEqual(NOW);
});

it.each([
  ['22:00-06:00', 'UTC', false],
  ['22:00-06:00', 'Europe/Madrid', true],
  ['22:00-06:00', 'Asia/Shanghai', true],
  ['21:30-24:00', 'UTC', true],
  ['09:00-21:30', 'UTC', false],
  ['00:00-01:00', 'Europe/Athens', true],
])('at 21:30 UTC in July, %s in %s is open: %s', (window, zone, isOpen) =>
  expect(isWithin(parseWindow(window), zone, NOW)).toBe(isOpen),
);

it.each([
  [{ every: '1d' }, 81],
  [{ every: '30d' }, 60],
  [{ every: '7d', period: '1d' }, 0],
  [{ cron: '0 1 * * *', period: '10d' }, 9],
  [{ cron: '0 1 * * *', period: '5d' }, 4],
  [{ cron: '0 */6 * * *', period: '1d' }, 0.75],
  [{ cron: '0 8,20 * * 1-5', period: '7d' }, 4.5],
  [{ cron: '0 22 * * Sat,7', period: '30d' }, 24],
  [{ cron: '0 0 1 * *' }, 59],
  [{ cron: '0 0 31 * *' }, 29],
  [{ cron: '0 0 1-7 * sunday' }, 55],
  [{ cron: '0 0 1 jan/3 *', period: '365d' }, 273],
  [{ cron: '0 0 29 2 *' }, 0],
  [{ cron: '0 0 30 2 *' }, 81],
])('with %j a copy is due after %d days', (amendment, days) =>
  expect(dueBefore(amended(fixity, amendment, NOW).settings, NOW)).toEqual(new Date(NOW.getTime() - days * DAY_MS)),
);
