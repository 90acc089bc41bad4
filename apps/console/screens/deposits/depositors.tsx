import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useMay } from '../../api/session';
import { count, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { useDepositors } from '../../parts/depositor-select';
import type { Fields } from '../../parts/fields';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';

function add(fields: Fields): Promise<unknown> {
  const contact = fields.optional('contact');
  return api.POST('/api/v1/depositors', { body: { name: fields.text('name'), contacts: contact ? [contact] : [] } });
}

export function Depositors(): ReactNode {
  const query = useDepositors();
  return (
    <Panel
      title={t('Depositors')}
      actions={
        useMay()('depositors_add') && (
          <Action label={t('Add a depositor')} small perform={add}>
            <TextInput name="name" label={t('Name')} required data-autofocus />
            <TextInput name="contact" label={t('Contact')} />
          </Action>
        )
      }
    >
      <Loaded query={query}>
        {({ depositors }) => (
          <Listing
            rows={depositors}
            empty={t('Nothing to show yet.')}
            columns={[
              [t('Number'), ({ number }) => number],
              [t('Name'), ({ name }) => name],
              [t('Contact'), ({ contacts }) => contacts.join('; ')],
              [t('Packages'), ({ packages }) => count(packages), 'figure'],
              [t('Size'), ({ bytes }) => size(bytes), 'figure'],
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
