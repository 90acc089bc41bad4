import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, type Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';
import { besides } from '../runs/other-problems';

export function WatchReport({ run }: { readonly run: Schemas['RunDetail'] }): ReactNode {
  const query = useQuery({
    queryKey: ['watch', run.id],
    queryFn: () => bodyOf(api.GET('/api/v1/watches/{run}', { params: { path: { run: run.id } } })),
  });
  return (
    <Panel title={t('Findings')} actions={<Link href="/alerts">{t('All the alerts')}</Link>}>
      <Loaded query={query}>
        {({ alerts, scanned, problems }) => (
          <>
            <div>{t('{n|alert is|alerts are} open.', { n: alerts.length })}</div>
            {scanned && (
              <div>{t('{clean} clean and {infected} infected, of {total|file|files} to scan.', scanned)}</div>
            )}
            <Problems of={besides(run, problems)} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
