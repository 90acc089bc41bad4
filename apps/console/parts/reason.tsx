import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../language/translate';

export function Reason({ required = true }: { readonly required?: boolean }): ReactNode {
  return (
    <TextInput
      name="reason"
      label={t('Reason')}
      description={t('It is kept in the event log.')}
      required={required}
      data-autofocus
    />
  );
}
