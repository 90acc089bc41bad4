import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, type Schemas } from '../../api/client';
import { useRouteId } from '../../frame/route-id';
import { duration, moment, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Facts } from '../../parts/facts';
import { Found } from '../../parts/found';
import { Listing } from '../../parts/listing';
import { Meter } from '../../parts/meter';
import { Notice } from '../../parts/notice';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';
import { State } from '../../parts/state';
import { LiveProgress } from '../runs/live-progress';
import { useGoalInWords } from './goal';
import { Steering } from './steering';

interface Props {
  readonly plan: Schemas['Migration'];
}

export function Migration(): ReactNode {
  const [id, goalInWords] = [useRouteId(), useGoalInWords()];
  const query = useQuery({
    queryKey: ['migration', id],
    queryFn: () => bodyOf(api.GET('/api/v1/migrations/{id}', { params: { path: { id } } })),
    refetchInterval: ({ state }) => (state.data?.status === 'running' ? 1000 : 5000),
  });
  return (
    <Found query={query}>
      {(plan) => (
        <Page
          title={`${t('Migration')}: ${goalInWords(plan.terms)}`}
          lead={
            <div role="status">
              <State of={plan.status} />
            </div>
          }
          actions={<Steering plan={plan} />}
        >
          {plan.status === 'draft' && (
            <Notice tone="warning">{t('It waits for the approval of an admin other than its author.')}</Notice>
          )}
          {plan.status === 'running' && plan.runId && <LiveProgress id={plan.runId} />}
          <Terms plan={plan} />
          <Outcomes plan={plan} />
        </Page>
      )}
    </Found>
  );
}

function Terms({
  plan: { terms, author, createdAt, approval, dueAt, depositors, packages, files, bytes },
}: Props): ReactNode {
  const withDerivatives = terms.goal.kind === 'format' && terms.goal.derivatives;
  return (
    <Panel title={t('Plan')}>
      <Facts
        of={[
          [
            t('It covers'),
            [
              t('{n|package|packages}', { n: packages }),
              t(terms.goal.kind === 'schema' ? '{n|record|records}' : '{n|file|files}', { n: files }),
              size(bytes),
            ].join(' · '),
          ],
          [t('Files'), withDerivatives ? t('Derivatives too, besides the masters') : undefined],
          [t('Depositors'), depositors.join(', ')],
          [t('Collection'), terms.scope.collection],
          [t('Only packages that match this search'), terms.scope.query],
          [t('Reason'), terms.reason],
          [t('Drafted by'), `${author} · ${moment(createdAt)}`],
          [
            t('Authorised by'),
            approval && [approval.by, approval.reference, moment(approval.at)].filter(Boolean).join(' · '),
          ],
          [t('Not before'), terms.startAt && moment(terms.startAt)],
          [t('Takes in later arrivals every'), terms.everyMs && duration(terms.everyMs)],
          [t('Next start'), dueAt && moment(dueAt)],
        ]}
      />
    </Panel>
  );
}

function Outcomes({ plan: { items, outcomes, packages } }: Props): ReactNode {
  const { done = 0, failed = 0 } = outcomes;
  return (
    <Panel title={t('Packages')}>
      <Meter label={t('Migrated')} done={done} total={packages} />
      {failed > 0 && <Notice tone="bad">{t('{n|package|packages} could not be migrated.', { n: failed })}</Notice>}
      <Listing
        rows={items}
        empty={t('The plan covers no package.')}
        columns={[
          [
            t('Package'),
            ({ packageId, path, problems }) => (
              <div className="prose">
                <Link href={`/packages/${packageId}`}>{path}</Link>
                <Problems of={problems} />
              </div>
            ),
          ],
          [t('State'), ({ status }) => <State of={status} />],
          [t('New version'), ({ version }) => version ?? '—', 'figure'],
        ]}
      />
      {items.length < packages && (
        <p className="empty">{t('These are the first {n}, failures first.', { n: items.length })}</p>
      )}
    </Panel>
  );
}
