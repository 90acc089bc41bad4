import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { count, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Notice } from '../../parts/notice';
import { Panel } from '../../parts/panel';

export function ReplicationReport({ id }: { readonly id: string }): ReactNode {
  const query = useQuery({
    queryKey: ['replication', id],
    queryFn: () => bodyOf(api.GET('/api/v1/replications/{run}', { params: { path: { run: id } } })),
  });
  return (
    <Panel title={t('What was copied')}>
      <Loaded query={query}>
        {({ stores, retirement }) => (
          <>
            {retirement?.retired && (
              <Notice tone="good">{t('The store {name} is retired.', { name: retirement.store })}</Notice>
            )}
            <Listing
              rows={stores}
              empty={t('No store lacked anything.')}
              columns={[
                [t('Store'), ({ name, skipped }) => [name, skipped].filter(Boolean).join(': ')],
                [t('Packages'), ({ copied, advanced, adopted }) => count(copied + advanced + adopted), 'figure'],
                [t('Failures'), ({ failed }) => count(failed), 'figure'],
                [t('Size'), ({ bytes }) => size(bytes), 'figure'],
              ]}
            />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
