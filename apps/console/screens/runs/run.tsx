import { Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { useRouteId } from '../../frame/route-id';
import { moment } from '../../language/figures';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Found } from '../../parts/found';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Problems } from '../../parts/problems';
import { State } from '../../parts/state';
import { WatchReport } from '../alerts/watch-report';
import { CampaignReport } from '../campaigns/campaign-report';
import { RevisionReport } from '../package/revision-report';
import { ReplicationReport } from '../stores/replication-report';
import { LiveProgress } from './live-progress';
import { Works } from './works';

const LOOK_EVERY_MS = 1000;

/** What came of a run that has ended, besides its works and problems. */
const REPORTS: Partial<Record<Schemas['RunDetail']['kind'], (run: Schemas['RunDetail']) => ReactNode>> = {
  fixity: (run) => <CampaignReport run={run} />,
  replication: ({ id }) => <ReplicationReport id={id} />,
  revision: ({ id }) => <RevisionReport id={id} />,
  watch: (run) => <WatchReport run={run} />,
  report: () => <Link href="/reports">{t('Saved reports')}</Link>,
};

export function Run(): ReactNode {
  const [id, may] = [useRouteId(), useMay()];
  const params = { path: { run: id } };
  const query = useQuery({
    queryKey: ['run', id],
    queryFn: () => bodyOf(api.GET('/api/v1/runs/{run}', { params })),
    refetchInterval: ({ state }) => state.data?.status === 'running' && LOOK_EVERY_MS,
  });
  return (
    <Found query={query}>
      {(run) => (
        <Page
          title={term(run.kind)}
          lead={
            <Group gap="sm" role="status">
              <State of={run.status} />
              {t('Started by {who}, {when}', { who: run.startedBy, when: moment(run.startedAt) })}
            </Group>
          }
          actions={
            run.status === 'running' &&
            may('runs_cancel') && (
              <Action
                label={t('Stop')}
                explanation={t('What is finished stays. The rest is left undone.')}
                look="danger"
                perform={() => api.POST('/api/v1/runs/{run}/cancel', { params })}
              />
            )
          }
        >
          {run.status === 'running' && <LiveProgress id={run.id} />}
          {run.status === 'failed' && <Notice tone="bad">{run.waitingFor}</Notice>}
          <Problems of={run.problems} />
          {run.packages.length > 0 && <Works of={run.packages} />}
          {run.status !== 'running' && REPORTS[run.kind]?.(run)}
        </Page>
      )}
    </Found>
  );
}
