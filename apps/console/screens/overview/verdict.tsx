import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Notice } from '../../parts/notice';

/** Alerts are only as new as their last review, so "safe" also takes the copies and checks as they stand now. */
export function Verdict({ status }: { readonly status: Schemas['Status'] }): ReactNode {
  const doubts = doubtsAbout(status);
  if (!status.allIsWell || doubts.length > 0) {
    return (
      <Notice tone={status.allIsWell ? 'warning' : 'bad'}>
        <h2>{status.allIsWell ? t('The archive needs attention') : t('Something is at risk')}</h2>
        {doubts.map((doubt) => (
          <div key={doubt}>{doubt}</div>
        ))}
        {(status.warning ?? status.policies.some(({ short }) => short > 0)) && (
          <Link href="/stores">{t('See which stores are needed')}</Link>
        )}
      </Notice>
    );
  }
  return status.holdings.packages === 0 ? (
    <Notice tone="busy">
      <h2>{t('The archive is empty')}</h2>
      {t('It is ready for its first ingest.')}
    </Notice>
  ) : (
    <Notice tone="good">
      <h2>{t('Everything is safe')}</h2>
      {t('Every package has its copies, and no check is overdue.')}
    </Notice>
  );
}

function doubtsAbout({ alerts, policies, fixity, stores, warning }: Schemas['Status']): string[] {
  const grave = alerts.filter(({ severity }) => severity !== 'notice').length;
  const short = policies.reduce((sum, policy) => sum + policy.short, 0);
  const overdue = fixity.stores.reduce((sum, store) => sum + store.overdue, 0);
  const unreachable = stores.filter(({ state, online }) => state === 'online' && !online);
  return [
    grave > 0 && t('{n|alert calls|alerts call} for action.', { n: grave }),
    short > 0 && t('{n|package lacks|packages lack} a copy or a site.', { n: short }),
    overdue > 0 && t('{n|copy is|copies are} overdue for a check.', { n: overdue }),
    ...unreachable.map(({ name }) => t('The store {name} cannot be reached.', { name })),
    warning && t('One failure could take every copy.'),
  ].filter((doubt) => typeof doubt === 'string');
}
