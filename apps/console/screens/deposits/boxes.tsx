import { Group, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { type Column, Listing } from '../../parts/listing';
import { Panel } from '../../parts/panel';

type Box = Schemas['Deposit']['boxes'][number];

const ROUTE = '/api/v1/deposits/{deposit}/boxes/{label}';

export function Boxes({ deposit }: { readonly deposit: Schemas['Deposit'] }): ReactNode {
  const mayEdit = useMay()('deposits_putBox');
  const pathOf = (label: string): { deposit: string; label: string } => ({ deposit: String(deposit.number), label });
  const editor = (box?: Box): ReactNode => (
    <Action
      label={box ? t('Edit') : t('Add a box')}
      confirmation={t('Save')}
      small
      perform={(fields) =>
        api.PUT(ROUTE, { params: { path: pathOf(fields.text('label')) }, body: { location: fields.text('location') } })
      }
    >
      <TextInput
        name="label"
        label={t('Label')}
        defaultValue={box?.label}
        readOnly={box !== undefined}
        required
        data-autofocus
      />
      <TextInput name="location" label={t('Location')} defaultValue={box?.location} />
    </Action>
  );
  const controls: Column<Box> = [
    t('Actions'),
    (box) => (
      <Group key={box.label} gap="xs">
        {editor(box)}
        <Action
          label={t('Remove')}
          explanation={t('“{label}” is taken out of the register.', { label: box.label })}
          look="danger"
          small
          perform={() => api.DELETE(ROUTE, { params: { path: pathOf(box.label) } })}
        />
      </Group>
    ),
  ];
  return (
    <Panel title={t('Boxes')} actions={mayEdit && editor()}>
      <Listing
        rows={deposit.boxes}
        empty={t('It has no boxes yet.')}
        columns={[
          [t('Label'), ({ label }) => label],
          [t('Location'), ({ location }) => location],
          ...(mayEdit ? [controls] : []),
        ]}
      />
    </Panel>
  );
}
