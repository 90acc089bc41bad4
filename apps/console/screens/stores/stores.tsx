import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { count, size } from '../../language/figures';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { useStatus } from '../overview/status';
import { RunList } from '../runs/run-list';
import { AddStore, FillStores, StoreControls } from './store-actions';
import { StoreTable } from './store-table';

export function Stores(): ReactNode {
  const [query, mayChange] = [useStatus(), useMay()('stores_add')];
  return (
    <Page
      title={t('Stores')}
      lead={t('Each store holds a whole copy of the archive, in a folder or an S3 bucket.')}
      actions={
        mayChange && (
          <>
            <FillStores />
            <AddStore />
          </>
        )
      }
    >
      <Loaded query={query}>
        {(status) => (
          <>
            {status.warning && (
              <Notice tone="warning">
                {t('One failure could take every copy.')}{' '}
                {t('Add a store on another disc or in a bucket, and fill it.')}
              </Notice>
            )}
            <StoreTable
              status={status}
              detailed
              more={mayChange ? [[t('Actions'), (store) => <StoreControls store={store} all={status.stores} />]] : []}
            />
            <Policies of={status.policies} />
          </>
        )}
      </Loaded>
      <Panel title={t('Replications')}>
        <RunList kind="replication" />
      </Panel>
    </Page>
  );
}

function Policies({ of }: { readonly of: Schemas['Status']['policies'] }): ReactNode {
  const spread = (held: { copies: number; sites: number }): string =>
    t('{copies|copy|copies} at {sites|site|sites}', held);
  return (
    <Panel title={t('What each profile asks for')}>
      <Listing
        rows={of}
        empty={t('A profile is listed here once it has a package.')}
        columns={[
          [t('Profile'), ({ profile }) => term(profile)],
          [t('Asked for'), ({ wanted }) => spread(wanted), 'whole'],
          [t('The fewest held'), ({ least }) => spread(least), 'whole'],
          [t('Packages short of it'), ({ short }) => count(short), 'figure'],
          [t('Room needed'), ({ missingBytes }) => size(missingBytes), 'figure'],
        ]}
      />
    </Panel>
  );
}
