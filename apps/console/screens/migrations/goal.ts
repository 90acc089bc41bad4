import type { Schemas } from '../../api/client';
import { type Phrase, t } from '../../language/translate';

/** The last three add an access copy, and leave the master as it is. */
const TARGET_NAMES: Readonly<Record<string, Phrase>> = {
  pdfa: 'PDF/A',
  jpeg: 'JPEG (access copy)',
  thumbnail: 'thumbnail (access copy)',
  mp4: 'MP4 (access copy)',
};

export function targetName(target: string): string {
  const phrase = TARGET_NAMES[target];
  return phrase === undefined ? target.toUpperCase() : t(phrase);
}

export function goalInWords({ goal }: Schemas['Migration']['terms']): string {
  if (goal.kind === 'norm') return t('The current packaging norm');
  return t('{from} to {to}', { from: goal.from.join(', '), to: targetName(goal.to) });
}
