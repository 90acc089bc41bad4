import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { t } from '../../language/translate';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Tasks } from './tasks';

export function LiveProgress({ id }: { readonly id: string }): ReactNode {
  const query = useQuery({
    queryKey: ['progress', id],
    queryFn: () => bodyOf(api.GET('/api/v1/runs/{run}/progress', { params: { path: { run: id } } })),
    refetchInterval: 1000,
  });
  return (
    <Panel title={t('Now')}>
      <Loaded query={query}>{(progress) => <Tasks progress={progress} />}</Loaded>
    </Panel>
  );
}
