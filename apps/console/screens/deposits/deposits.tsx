import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { api, bodyOf } from '../../api/client';
import { useMay } from '../../api/session';
import { day } from '../../language/figures';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { DepositorSelect } from '../../parts/depositor-select';
import type { Fields } from '../../parts/fields';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { State } from '../../parts/state';
import { Depositors } from './depositors';
import { Particulars, particularsIn } from './particulars';

async function register(fields: Fields): Promise<void> {
  const body = { ...particularsIn(fields), ...fields.some('depositor') };
  navigate(`/deposits/${(await bodyOf(api.POST('/api/v1/deposits', { body }))).number}`);
}

export function Deposits(): ReactNode {
  const query = useQuery({ queryKey: ['deposits'], queryFn: () => bodyOf(api.GET('/api/v1/deposits')) });
  return (
    <Page
      title={t('Deposits')}
      lead={t('The boxes and discs that have been handed over, and where they are.')}
      actions={
        useMay()('deposits_add') && (
          <Action label={t('Register a deposit')} look="main" perform={register}>
            <Particulars />
            <DepositorSelect blank={t('Default')} />
          </Action>
        )
      }
    >
      <Panel title={t('The register')}>
        <Loaded query={query}>
          {({ deposits }) => (
            <Listing
              rows={deposits.toReversed()}
              empty={t('No deposit is registered.')}
              columns={[
                [t('Number'), ({ number }) => number],
                [
                  t('Description'),
                  ({ number, description }) => <Link href={`/deposits/${number}`}>{description}</Link>,
                ],
                [t('Depositor'), ({ depositorName }) => depositorName],
                [t('Date in'), ({ dateIn }) => day(dateIn), 'whole'],
                [t('State'), ({ state }) => <State of={state} />],
                [t('Media'), ({ media }) => media.length, 'figure'],
              ]}
            />
          )}
        </Loaded>
      </Panel>
      <Depositors />
    </Page>
  );
}
