import type { Schemas } from '../../api/client';
import { type Phrase, t } from '../../language/translate';
import { useFormats } from '../formats/held-formats';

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

/** A format that the archive no longer holds goes by its PUID. */
export function useGoalInWords(): (terms: Schemas['Migration']['terms']) => string {
  const { data } = useFormats();
  const nameOf = (puid: string): string => {
    const { name = puid, version = '' } = data?.formats.find((format) => format.puid === puid) ?? {};
    return `${name} ${version}`.trim();
  };
  return ({ goal }) => {
    if (goal.kind === 'norm') return t('The current packaging norm');
    if (goal.kind === 'schema')
      return t('{from} records to qualified Dublin Core', { from: goal.from.join(', ').toUpperCase() });
    return t('{from} to {to}', { from: goal.from.map(nameOf).join(', '), to: targetName(goal.to) });
  };
}
