import type { Schemas } from '../../api/client';
import { duration, size } from '../../language/figures';
import { t } from '../../language/translate';

const clock = (minutes: number): string => new Date(minutes * 60_000).toISOString().slice(11, 16);

/** A daily or a monthly one. Any other is shown as it was written. */
function cronInWords(cron: string): string {
  const [, minute, hour, day] = /^(\d+) (\d+) (\d+|\*) \* \*$/.exec(cron) ?? [];
  if (day === undefined) return `cron ${cron}`;
  const time = clock(Number(hour) * 60 + Number(minute));
  return day === '*' ? t('Every day at {time}', { time }) : t('Day {day} of each month at {time}', { day, time });
}

export function timingInWords({ timing, timeZone, periodMs, window, bytesPerSecond }: Schemas['Schedule']): string {
  return [
    'cron' in timing
      ? `${cronInWords(timing.cron)} (${timeZone})`
      : t('Every {time}', { time: duration(timing.everyMs).replace(/^1\s/, '') }),
    periodMs && t('each copy within {time}', { time: duration(periodMs) }),
    window && `${clock(window.from)}–${clock(window.to)} (${timeZone})`,
    bytesPerSecond && `${size(bytesPerSecond)}/s`,
  ]
    .filter(Boolean)
    .join(' · ');
}
