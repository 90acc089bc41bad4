import { Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf } from '../../api/client';
import { t } from '../../language/translate';
import { Items } from '../../parts/items';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';
import { State } from '../../parts/state';

export function RevisionReport({ id }: { readonly id: string }): ReactNode {
  const query = useQuery({
    queryKey: ['revision', id],
    queryFn: () => bodyOf(api.GET('/api/v1/revisions/{run}', { params: { path: { run: id } } })),
  });
  return (
    <Panel title={t('Packages')}>
      <Loaded query={query}>
        {({ revisions }) => (
          <Items of={revisions} keyOf={({ packageId }) => packageId}>
            {({ packageId, status, version, problems }) => (
              <Stack gap="xs">
                <div className="stated">
                  <State of={status} />
                  <Link href={`/packages/${packageId}`}>{packageId}</Link>
                  {version !== undefined && `${t('Version')} ${version}`}
                </div>
                <Problems of={problems} />
              </Stack>
            )}
          </Items>
        )}
      </Loaded>
    </Panel>
  );
}
