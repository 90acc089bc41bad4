import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, type Schemas } from '../../api/client';
import { count, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Facts } from '../../parts/facts';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';
import { State } from '../../parts/state';
import { besides } from '../runs/other-problems';

export function CampaignReport({ run }: { readonly run: Schemas['RunDetail'] }): ReactNode {
  const query = useQuery({
    queryKey: ['campaign', run.id],
    queryFn: () => bodyOf(api.GET('/api/v1/campaigns/{run}', { params: { path: { run: run.id } } })),
  });
  return (
    <Loaded query={query}>
      {({ checked, findings, problems }) => (
        <>
          <Panel title={t('What was read')}>
            <Facts
              of={[
                [t('Packages'), count(checked.packages)],
                [t('Copies'), count(checked.copies)],
                [t('Files'), count(checked.files)],
                [t('Size'), size(checked.bytes)],
              ]}
            />
            <Problems of={besides(run, problems)} />
          </Panel>
          <Panel
            title={t('Findings')}
            actions={findings.length > 0 && <Link href="/alerts">{t('All the alerts')}</Link>}
          >
            <Listing
              rows={findings}
              empty={t('Nothing was wrong in what was read.')}
              columns={[
                [t('Store'), ({ store }) => store],
                [
                  t('File'),
                  ({ package: owner, path, note }) => (
                    <>
                      <code>{owner ? <Link href={`/packages/${owner}`}>{path}</Link> : path}</code>
                      <Text size="xs" c="dimmed">
                        {note}
                      </Text>
                    </>
                  ),
                ],
                [t('Finding'), ({ kind }) => <State of={kind} />],
                [t('Outcome'), ({ repaired }) => <State of={repaired ? 'repaired' : 'unrepaired'} />],
              ]}
            />
          </Panel>
        </>
      )}
    </Loaded>
  );
}
