import { Group, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { addressOf, api, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Download } from '../../parts/download';
import type { Fields } from '../../parts/fields';
import { Listing } from '../../parts/listing';
import { Panel } from '../../parts/panel';

type Medium = Schemas['Deposit']['media'][number];

const ROUTE = '/api/v1/deposits/{deposit}/media/{label}';

export function Media({ deposit }: { readonly deposit: Schemas['Deposit'] }): ReactNode {
  const mayEdit = useMay()('deposits_putMedium');
  const pathOf = (label: string): { deposit: string; label: string } => ({ deposit: String(deposit.number), label });
  function save(fields: Fields): Promise<unknown> {
    const body = {
      box: fields.text('box'),
      kind: fields.text('kind'),
      location: fields.text('location'),
      path: fields.optional('path') ?? null,
    };
    return api.PUT(ROUTE, { params: { path: pathOf(fields.text('label')) }, body });
  }
  const editor = (medium?: Medium): ReactNode => (
    <Action label={medium ? t('Edit') : t('Add a medium')} confirmation={t('Save')} small perform={save}>
      <TextInput
        name="label"
        label={t('Label')}
        defaultValue={medium?.label}
        readOnly={medium !== undefined}
        required
        data-autofocus
      />
      <NativeSelect
        name="box"
        label={t('Box')}
        defaultValue={medium?.box}
        data={deposit.boxes.map(({ label }) => label)}
      />
      <TextInput name="kind" label={t('Type')} defaultValue={medium?.kind} placeholder="USB, DVD, LTO" />
      <TextInput name="location" label={t('Location')} defaultValue={medium?.location} />
      <TextInput name="path" label={t('Where it is mounted on the server')} defaultValue={medium?.path} />
    </Action>
  );
  const controls = (medium: Medium): ReactNode => (
    <Group key={medium.label} gap="xs">
      {deposit.readings.some((reading) => reading.medium === medium.label) && (
        <Download href={addressOf(`${ROUTE}/listing`, { path: pathOf(medium.label) })}>{t('Files copied')}</Download>
      )}
      {mayEdit && editor(medium)}
      {mayEdit && (
        <Action
          label={t('Remove')}
          explanation={t('“{label}” is taken out of the register.', { label: medium.label })}
          look="danger"
          small
          perform={() => api.DELETE(ROUTE, { params: { path: pathOf(medium.label) } })}
        />
      )}
    </Group>
  );
  return (
    <Panel title={t('Media')} actions={mayEdit && deposit.boxes.length > 0 && editor()}>
      <Listing
        rows={deposit.media}
        empty={t('It has no media yet. Each goes in a box.')}
        columns={[
          [t('Label'), ({ label }) => label],
          [t('Type'), ({ kind }) => kind],
          [t('Box'), ({ box }) => box],
          [t('Location'), ({ location }) => location],
          [t('Actions'), controls],
        ]}
      />
    </Panel>
  );
}
