import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { useMe } from '../../api/session';
import { count, month, size } from '../../language/figures';
import { t } from '../../language/translate';
import { BarChart } from '../../parts/bar-chart';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { StoreTable } from '../stores/store-table';
import { Needs } from './needs';
import { useStatus } from './status';
import { Verdict } from './verdict';

const DAY_MS = 86_400_000;

export function Overview(): ReactNode {
  const query = useStatus();
  return (
    <Page title={t('Overview')} lead={useMe().institution}>
      <Loaded query={query}>
        {(status) => (
          <>
            <Verdict status={status} />
            <div className="columns narrow">
              <Figure label={t('Packages')} value={count(status.holdings.packages)} />
              <Figure label={t('Files')} value={count(status.holdings.files)} />
              <Figure label={t('Size')} value={size(status.holdings.bytes)} />
              <Figure label={t('Open alerts')} value={count(status.alerts.length)} />
            </div>
            <Needs status={status} />
            <StoreTable status={status} />
            <Charts status={status} now={query.dataUpdatedAt} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Figure({ label, value }: { readonly label: string; readonly value: string }): ReactNode {
  return (
    <div className="panel">
      <Text size="sm" c="dimmed">
        {label}
      </Text>
      <Text fz={26} fw={600} lh={1.2}>
        {value}
      </Text>
    </div>
  );
}

function Charts({ status, now }: { readonly status: Schemas['Status']; readonly now: number }): ReactNode {
  const { growth, formats, fixity, stores } = status;
  if (status.holdings.packages === 0) return null;
  const empty = t('Nothing to show yet.');
  const heldBy = (end: number): number => growth.slice(0, end + 1).reduce((sum, { bytes }) => sum + bytes, 0);
  const daysSince = (instant: string): number => Math.max(0, Math.floor((now - Date.parse(instant)) / DAY_MS));
  return (
    <div className="columns wide">
      <Panel title={t('Growth')}>
        <BarChart
          bars={growth.map((each, index) => [month(each.month), heldBy(index)] as const).slice(-24)}
          write={size}
          empty={empty}
        />
      </Panel>
      <Panel title={t('Largest formats')}>
        <BarChart
          bars={formats.slice(0, 6).map(({ name, version = '', bytes }) => [`${name} ${version}`, bytes])}
          write={size}
          empty={empty}
          lying
        />
      </Panel>
      <Panel title={t('Copies by store')}>
        <BarChart bars={stores.map(({ name, packages }) => [name, packages])} write={count} empty={empty} lying />
      </Panel>
      <Panel title={t('Days since the oldest check')}>
        <BarChart
          bars={fixity.stores.map(({ name, oldestCheck }) => [name, daysSince(oldestCheck)])}
          limit={fixity.periodMs / DAY_MS}
          write={count}
          empty={empty}
          lying
        />
      </Panel>
    </div>
  );
}
