import type { ReactNode } from 'react';
import { useMay } from '../../api/session';
import { t } from '../../language/translate';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { RunList } from '../runs/run-list';
import { Schedules } from './schedules';
import { StartCampaign } from './start-campaign';

export function Campaigns(): ReactNode {
  return (
    <Page
      title={t('Campaigns')}
      lead={t('A campaign reads the copies again, and repairs a damaged one from a sound one.')}
      actions={useMay()('fixity_start') && <StartCampaign />}
    >
      <Panel title={t('Fixity campaigns')}>
        <RunList kind="fixity" />
      </Panel>
      <Schedules />
    </Page>
  );
}
