import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Panel } from '../../parts/panel';
import { ServerText } from '../../parts/server-text';
import { State } from '../../parts/state';
import { useMigrations } from '../migrations/plans';

type Need = readonly [state: string, text: ReactNode, href?: string];

const ALERTS_SHOWN = 5;

export function Needs({ status: { alerts, work, channels } }: { readonly status: Schemas['Status'] }): ReactNode {
  const ingest = useMay()('ingest_start') ? '/ingest' : undefined;
  const drafts = useMigrations().data?.migrations.filter(({ status }) => status === 'draft').length ?? 0;
  const approvals: Need[] =
    drafts === 0
      ? []
      : [['draft', t('{n|migration plan awaits|migration plans await} approval', { n: drafts }), '/migrations']];
  const waiting = (state: string, n: number): Need[] =>
    n === 0 ? [] : [[state, t('{n|work waits|works wait} for a decision', { n }), ingest]];
  const needs: Need[] = [
    ...alerts
      .slice(0, ALERTS_SHOWN)
      .map(({ severity, cause, summary }): Need => [
        severity,
        <ServerText code={cause}>{summary}</ServerText>,
        '/alerts',
      ]),
    ...waiting('awaiting-review', work.awaitingReview),
    ...waiting('held', work.held),
    ...approvals,
    ...channels.flatMap(({ name, failure }): Need[] => (failure ? [['failed', `${name}: ${failure.reason}`]] : [])),
    ...work.running.map(({ id, kind, waitingFor }): Need => [
      'running',
      [term(kind), waitingFor].filter(Boolean).join(': '),
      kind === 'check' ? undefined : `/runs/${id}`,
    ]),
  ];
  return (
    <Panel
      title={t('What needs you')}
      actions={alerts.length > ALERTS_SHOWN && <Link href="/alerts">{t('All the alerts')}</Link>}
    >
      {needs.length === 0 ? (
        <p className="empty">{t('Nothing is waiting for you.')}</p>
      ) : (
        <ul className="rows">
          {needs.map(([state, text, href], index) => (
            <li key={index} className="stated">
              <State of={state} />
              {href ? <Link href={href}>{text}</Link> : text}
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
