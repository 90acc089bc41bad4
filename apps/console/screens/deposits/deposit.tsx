import { Group, NativeSelect } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { addressOf, api, bodyOf } from '../../api/client';
import { useMay } from '../../api/session';
import { useRouteId } from '../../frame/route-id';
import { day } from '../../language/figures';
import { choices } from '../../language/terms';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Download } from '../../parts/download';
import { Facts } from '../../parts/facts';
import type { Fields } from '../../parts/fields';
import { Found } from '../../parts/found';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { State } from '../../parts/state';
import { Boxes } from './boxes';
import { Media } from './media';
import { Particulars, particularsIn } from './particulars';

const STATES = ['waiting', 'copying', 'finished', 'returned'] as const;

export function Deposit(): ReactNode {
  const [id, may] = [useRouteId(), useMay()];
  const path = { deposit: id };
  const query = useQuery({
    queryKey: ['deposit', id],
    queryFn: () => bodyOf(api.GET('/api/v1/deposits/{deposit}', { params: { path } })),
  });
  const change = (fields: Fields): Promise<unknown> =>
    api.PATCH('/api/v1/deposits/{deposit}', {
      params: { path },
      body: { ...particularsIn(fields), state: fields.among('state', STATES)[0] },
    });
  const note = (kind: 'delivery' | 'return'): string =>
    addressOf('/api/v1/deposits/{deposit}/note', { path, query: { kind } });
  return (
    <Found query={query}>
      {(deposit) => (
        <Page
          title={t('Deposit {number}', { number: String(deposit.number) })}
          lead={deposit.description}
          actions={
            may('deposits_change') && (
              <Action label={t('Edit')} confirmation={t('Save')} perform={change}>
                <Particulars of={deposit} />
                <NativeSelect name="state" label={t('State')} data={choices(STATES)} defaultValue={deposit.state} />
              </Action>
            )
          }
        >
          <Panel title={t('Hand-over')}>
            <Facts
              of={[
                [t('State'), <State of={deposit.state} />],
                [t('Depositor'), deposit.depositorName],
                [t('Handed over by'), deposit.handedOverBy],
                [t('Taken by'), deposit.takenBy],
                [t('Place of the hand-over'), deposit.place],
                [t('Location'), deposit.location],
                [t('Date in'), day(deposit.dateIn)],
                [t('Date out'), deposit.dateOut && day(deposit.dateOut)],
              ]}
            />
            <Group gap="xs">
              <Download href={note('delivery')}>{t('Delivery note')}</Download>
              {deposit.dateOut && <Download href={note('return')}>{t('Return note')}</Download>}
              <Download href={addressOf('/api/v1/reports/load/{deposit}', { path, query: { format: 'pdf' } })}>
                {t('Load report')}
              </Download>
            </Group>
          </Panel>
          <Boxes deposit={deposit} />
          <Media deposit={deposit} />
        </Page>
      )}
    </Found>
  );
}
