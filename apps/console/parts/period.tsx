import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../language/translate';
import type { Fields } from './fields';

export function Period(): ReactNode {
  return (
    <>
      <TextInput name="since" type="date" max="9999-12-31" label={t('From')} />
      <TextInput name="until" type="date" max="9999-12-31" label={t('To')} />
    </>
  );
}

/** Both days are included, and are those of the reader's own time zone, in which the screens show every time. */
export function periodIn(fields: Fields): { since?: string; until?: string } {
  const { since, until } = fields.some('since', 'until');
  return {
    since: since && new Date(`${since}T00:00`).toISOString(),
    until: until && new Date(`${until}T23:59:59.999`).toISOString(),
  };
}
