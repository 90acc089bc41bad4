import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { useMe } from '../../api/session';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import type { Fields } from '../../parts/fields';
import { NewPassword, newPasswordIn } from '../../parts/new-password';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Tokens } from './tokens';

export function Account(): ReactNode {
  const { name, role, version } = useMe();
  const [isChanged, setChanged] = useState(false);
  async function changePassword(fields: Fields): Promise<void> {
    await api.PUT('/api/v1/session/password', {
      body: { current: fields.text('current'), password: newPasswordIn(fields) },
    });
    setChanged(true);
  }
  return (
    <Page
      title={t('My account')}
      lead={`${name} · ${term(role)} · Legajo ${version}`}
      actions={
        <Action
          label={t('Change my password')}
          explanation={t('Your other sessions will end.')}
          perform={changePassword}
        >
          <TextInput
            name="current"
            type="password"
            label={t('Current password')}
            autoComplete="current-password"
            required
            data-autofocus
          />
          <NewPassword />
        </Action>
      }
    >
      {isChanged && <Notice tone="good">{t('Your password has been changed.')}</Notice>}
      <Tokens />
    </Page>
  );
}
