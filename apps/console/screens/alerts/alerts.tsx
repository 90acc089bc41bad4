import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { api, bodyOf } from '../../api/client';
import { useMay } from '../../api/session';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Items } from '../../parts/items';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Alert } from './alert';

async function watch(): Promise<void> {
  navigate(`/runs/${(await bodyOf(api.POST('/api/v1/watches', { body: {} }))).id}`);
}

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
      actions={
        useMay()('alerts_watch') && (
          <Action
            label={t('Look again now')}
            explanation={t('The stores, copies and formats are looked over for the causes of alerts.')}
            perform={watch}
          />
        )
      }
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
