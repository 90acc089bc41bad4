import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../language/translate';
import type { Fields } from './fields';

const LEAST = 12;

export function NewPassword(): ReactNode {
  const secret = { type: 'password', autoComplete: 'new-password', required: true, minLength: LEAST };
  return (
    <>
      <TextInput
        name="password"
        label={t('New password')}
        description={t('At least {n} characters.', { n: LEAST })}
        {...secret}
      />
      <TextInput name="repeated" label={t('Repeat the password')} {...secret} />
    </>
  );
}

export function newPasswordIn(fields: Fields): string {
  if (fields.text('password') === fields.text('repeated')) return fields.text('password');
  throw new Error(t('The two passwords differ.'));
}
