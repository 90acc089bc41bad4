import type { Schemas } from '../../api/client';
import { duration, size } from '../../language/figures';
import { t } from '../../language/translate';

const clock = (minutes: number): string => new Date(minutes * 60_000).toISOString().slice(11, 16);

export function timingInWords({ timing, timeZone, periodMs, window, bytesPerSecond }: Schemas['Schedule']): string {
  return [
    'cron' in timing
      ? `cron ${timing.cron} (${timeZone})`
      : t('Every {time}', { time: duration(timing.everyMs).replace(/^1\s/, '') }),
    periodMs && t('each copy within {time}', { time: duration(periodMs) }),
    window && `${clock(window.from)}–${clock(window.to)} (${timeZone})`,
    bytesPerSecond && `${size(bytesPerSecond)}/s`,
  ]
    .filter(Boolean)
    .join(' · ');
}
