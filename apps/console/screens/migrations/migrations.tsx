import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useMay } from '../../api/session';
import { count, moment, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { State } from '../../parts/state';
import { Draft } from './draft';
import { useGoalInWords } from './goal';
import { useMigrations } from './plans';

export function Migrations(): ReactNode {
  const [query, goalInWords] = [useMigrations(), useGoalInWords()];
  return (
    <Page
      title={t('Migrations')}
      lead={t(
        'A plan moves files to a safer format, or records to another schema. One person drafts it, and another approves it.',
      )}
      actions={useMay()('migrations_draft') && <Draft />}
    >
      <Panel title={t('Migration plans')}>
        <Loaded query={query}>
          {({ migrations }) => (
            <Listing
              rows={migrations}
              empty={t('No plan has been drafted.')}
              columns={[
                [t('Plan'), ({ id, terms }) => <Link href={`/migrations/${id}`}>{goalInWords(terms)}</Link>],
                [t('State'), ({ status }) => <State of={status} />],
                [t('By'), ({ author }) => author],
                [t('Date'), ({ createdAt }) => moment(createdAt), 'whole'],
                [t('Packages'), ({ packages }) => count(packages), 'figure'],
                [t('Size'), ({ bytes }) => size(bytes), 'figure'],
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
