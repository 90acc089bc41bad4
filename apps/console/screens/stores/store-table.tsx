import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { count, moment, size } from '../../language/figures';
import { t } from '../../language/translate';
import { type Column, Listing } from '../../parts/listing';
import { Panel } from '../../parts/panel';
import { State } from '../../parts/state';

export type Store = Schemas['Status']['stores'][number];

interface Props {
  readonly status: Schemas['Status'];
  /** Each store also shows where it is. */
  readonly detailed?: boolean;
  readonly more?: readonly Column<Store>[];
}

export function StoreTable({ status: { stores, fixity }, detailed, more = [] }: Props): ReactNode {
  return (
    <Panel title={t('Stores')}>
      <Listing
        rows={stores}
        empty={t('There is no store.')}
        columns={[
          [
            t('Store'),
            ({ name, url, medium }) => (
              <>
                <b>{name}</b>
                {detailed && (
                  <Text size="xs" c="dimmed" className="prose" miw="10rem">
                    {[medium, url].filter(Boolean).join(' · ')}
                  </Text>
                )}
              </>
            ),
          ],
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
          [
            t('Oldest check'),
            ({ name }) => moment(fixity.stores.find((each) => each.name === name)?.oldestCheck),
            'whole',
          ],
          [t('Copies'), ({ packages }) => count(packages), 'figure'],
          [t('To be copied'), ({ behind }) => count(behind), 'figure'],
          [t('Free'), ({ room }) => (room ? size(room.freeBytes) : '—'), 'figure'],
          ...more,
        ]}
      />
    </Panel>
  );
}
