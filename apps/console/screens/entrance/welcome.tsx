import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { enter } from '../../api/session';
import { t } from '../../language/translate';
import type { Fields } from '../../parts/fields';
import { NewPassword, newPasswordIn } from '../../parts/new-password';
import { Entrance } from './entrance';

/** The one-time link has its token after the `#`, where no server's log sees it. */
export function Welcome(): ReactNode {
  const link = new URLSearchParams(location.hash.slice(1));
  const isFirst = link.has('first');
  async function accept(fields: Fields): Promise<void> {
    const body = { token: link.get('token') ?? '', name: fields.optional('name'), password: newPasswordIn(fields) };
    await api.POST('/api/v1/session/invitation', { body });
    enter('/');
  }
  return (
    <Entrance
      title={t('Welcome')}
      lead={
        isFirst
          ? t('This archive has no admin yet. Choose a name and a password to become the first.')
          : t('Choose your password. This link works once.')
      }
      button={t('Save and log in')}
      perform={accept}
    >
      {isFirst && <TextInput name="name" label={t('User name')} autoComplete="username" required />}
      <NewPassword />
    </Entrance>
  );
}
