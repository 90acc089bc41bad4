import { TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, bodyOf } from '../../api/client';
import { moment } from '../../language/figures';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import type { Fields } from '../../parts/fields';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Secret } from '../../parts/secret';

export function Tokens(): ReactNode {
  const [secret, setSecret] = useState<string>();
  const query = useQuery({ queryKey: ['tokens'], queryFn: () => bodyOf(api.GET('/api/v1/tokens')) });
  async function issue(fields: Fields): Promise<void> {
    const days = fields.optional('days');
    const body = { label: fields.text('label'), days: days === undefined ? undefined : Number(days) };
    setSecret((await bodyOf(api.POST('/api/v1/tokens', { body }))).secret);
  }
  return (
    <Panel
      title={t('API tokens')}
      actions={
        <Action
          label={t('Make a token')}
          explanation={t('A program that has the token may do all that you may.')}
          small
          perform={issue}
        >
          <TextInput name="label" label={t('Label')} required data-autofocus />
          <TextInput name="days" type="number" min={1} label={t('Days that it lasts')} />
        </Action>
      }
    >
      {secret && <Secret about={t('Copy the token now. It is not shown again.')} value={secret} />}
      <Loaded query={query}>
        {({ tokens }) => (
          <Listing
            rows={tokens}
            empty={t('You have no tokens.')}
            columns={[
              [t('Label'), ({ label }) => label],
              [t('Last used'), ({ lastUsedAt }) => moment(lastUsedAt)],
              [t('Expires'), ({ expiresAt }) => moment(expiresAt)],
              [
                t('Actions'),
                ({ id, label }) => (
                  <Action
                    key={id}
                    label={t('Revoke')}
                    explanation={t('“{label}” stops working at once.', { label })}
                    look="danger"
                    small
                    perform={() => api.DELETE('/api/v1/tokens/{id}', { params: { path: { id } } })}
                  />
                ),
              ],
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
