import { Group, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { choices } from '../../language/terms';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import type { Fields } from '../../parts/fields';
import { openRun } from '../runs/open-run';
import type { Store } from './store-table';

const STATES = ['online', 'offline'] as const;

export function AddStore(): ReactNode {
  const add = (fields: Fields): Promise<unknown> =>
    api.POST('/api/v1/stores', {
      body: { name: fields.text('name'), url: fields.text('url'), ...fields.some('site', 'medium') },
    });
  return (
    <Action
      label={t('Add a store')}
      explanation={t('It gets every new package. Fill it to give it those that are held already.')}
      look="main"
      perform={add}
    >
      <TextInput name="name" label={t('Name')} required data-autofocus />
      <Whereabouts />
    </Action>
  );
}

export function FillStores(): ReactNode {
  return (
    <Action
      label={t('Fill the stores')}
      explanation={t('Each online store gets the packages and versions that it lacks.')}
      perform={() => openRun(api.POST('/api/v1/replications', { body: {} }))}
    />
  );
}

export function StoreControls({ store, all }: { readonly store: Store; readonly all: readonly Store[] }): ReactNode {
  const params = { path: { name: store.name } };
  const successors = all.filter(({ id, online }) => online && id !== store.id).map(({ name }) => name);
  async function change(fields: Fields): Promise<void> {
    const changed = (['url', 'site', 'medium'] as const).filter((name) => fields.text(name) !== (store[name] ?? ''));
    const body = Object.fromEntries(changed.map((name) => [name, fields.text(name)]));
    if (changed.length > 0) await api.PATCH('/api/v1/stores/{name}', { params, body });
    const [state] = fields.among('state', STATES);
    if (state && state !== store.state) await api.PUT('/api/v1/stores/{name}/state', { params, body: { state } });
  }
  return (
    <Group key={store.id} gap="xs" wrap="nowrap">
      <Action label={t('Edit')} subject={store.name} confirmation={t('Save')} small perform={change}>
        <Whereabouts of={store} />
        <NativeSelect
          name="state"
          label={t('State')}
          data={choices([...new Set([...STATES, store.state])])}
          defaultValue={store.state}
        />
      </Action>
      {store.state !== 'retired' && successors.length > 0 && (
        <Action
          label={t('Retire')}
          explanation={t(
            '“{name}” leaves service once another store has everything, verified. Nothing in it is deleted.',
            { name: store.name },
          )}
          look="danger"
          small
          perform={(fields) =>
            openRun(api.POST('/api/v1/stores/{name}/retire', { params, body: { to: fields.text('to') } }))
          }
        >
          <NativeSelect name="to" label={t('The store that takes its place')} data={successors} />
        </Action>
      )}
    </Group>
  );
}

function Whereabouts({ of }: { readonly of?: Store }): ReactNode {
  return (
    <>
      <TextInput
        name="url"
        label={t('Folder on the server, or s3:// URL')}
        description={t('It must be below a place that the setting api.stores names.')}
        defaultValue={of?.url}
        required
      />
      <TextInput
        name="site"
        label={t('Site')}
        description={t('The building or town that it is in.')}
        defaultValue={of?.site ?? ''}
      />
      <TextInput name="medium" label={t('Storage medium')} defaultValue={of?.medium ?? ''} />
    </>
  );
}
