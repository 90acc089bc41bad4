import { Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { t } from '../../language/translate';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';

const HEADINGS = { description: 'Description', custody: 'Custody', rights: 'Rights' } as const;

export function Records({ id }: { readonly id: string }): ReactNode {
  const query = useQuery({
    queryKey: ['records', id],
    queryFn: () => bodyOf(api.GET('/api/v1/packages/{package}/records', { params: { path: { package: id } } })),
  });
  return (
    <Stack className="records">
      <Loaded query={query}>
        {({ records }) =>
          records.map(({ about, schema, lines }, index) => (
            <Panel key={index} title={`${t(HEADINGS[about])} · ${schema}`}>
              <Listing
                rows={lines}
                empty={t('Nothing to show yet.')}
                columns={[
                  [t('Field'), ({ name }) => <code>{name.split('/').slice(-2).join(' › ')}</code>],
                  [t('Value'), ({ value }) => <div className="prose">{value}</div>],
                ]}
              />
            </Panel>
          ))
        }
      </Loaded>
    </Stack>
  );
}
