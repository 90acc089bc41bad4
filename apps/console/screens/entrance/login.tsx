import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { enter } from '../../api/session';
import { t } from '../../language/translate';
import type { Fields } from '../../parts/fields';
import { Entrance } from './entrance';

async function logIn(fields: Fields): Promise<void> {
  await api.POST('/api/v1/session', { body: { name: fields.text('name'), password: fields.text('password') } });
  enter(location.href.replace(/#.*/, ''));
}

export function Login(): ReactNode {
  return (
    <Entrance title={t('Log in')} button={t('Log in')} perform={logIn}>
      <TextInput name="name" label={t('User name')} autoComplete="username" required />
      <TextInput name="password" type="password" label={t('Password')} autoComplete="current-password" required />
    </Entrance>
  );
}
