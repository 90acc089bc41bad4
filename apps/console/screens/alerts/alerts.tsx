import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { useMay } from '../../api/session';
import { t } from '../../language/translate';
import { Items } from '../../parts/items';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Alert } from './alert';
import { Watching } from './watching';

export function Alerts(): ReactNode {
  const query = useQuery({
    queryKey: ['alerts'],
    queryFn: () => bodyOf(api.GET('/api/v1/alerts', { params: { query: { closed: 20 } } })),
    refetchInterval: 15_000,
  });
  return (
    <Page
      title={t('Alerts')}
      lead={t('Most alerts close by themselves when their cause is gone.')}
      actions={useMay()('alerts_watch') && <Watching />}
    >
      <Loaded query={query}>
        {({ alerts }) => (
          <>
            <Panel title={t('Open alerts')}>
              <Items
                of={alerts.filter(({ closedAt }) => !closedAt)}
                keyOf={({ id }) => id}
                empty={t('No alert is open.')}
              >
                {(alert) => <Alert alert={alert} />}
              </Items>
            </Panel>
            <Panel title={t('Recently closed')}>
              <Items
                of={alerts.filter(({ closedAt }) => closedAt)}
                keyOf={({ id }) => id}
                empty={t('There has been none yet.')}
              >
                {(alert) => <Alert alert={alert} />}
              </Items>
            </Panel>
          </>
        )}
      </Loaded>
    </Page>
  );
}
