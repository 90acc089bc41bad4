import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { count, moment, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Listing } from '../../parts/listing';
import { Panel } from '../../parts/panel';
import { State } from '../../parts/state';

export function Stores({ status: { stores, fixity } }: { readonly status: Schemas['Status'] }): ReactNode {
  return (
    <Panel title={t('Stores')}>
      <Listing
        rows={stores}
        empty={t('There is no store.')}
        columns={[
          [t('Store'), ({ name }) => <b>{name}</b>],
          [
            t('State'),
            ({ state, online, reason }) => (
              <>
                <State of={state === 'online' && !online ? 'unreachable' : state} />
                <Text size="xs">{state === 'online' && reason}</Text>
              </>
            ),
          ],
          [t('Site'), ({ site }) => site ?? '—'],
          [t('Oldest check'), ({ name }) => moment(fixity.stores.find((each) => each.name === name)?.oldestCheck)],
          [t('Copies'), ({ packages }) => count(packages), 'figure'],
          [t('To be copied'), ({ behind }) => count(behind), 'figure'],
          [t('Free'), ({ room }) => (room ? size(room.freeBytes) : '—'), 'figure'],
        ]}
      />
    </Panel>
  );
}
