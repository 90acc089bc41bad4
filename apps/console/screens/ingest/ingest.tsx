import { type ReactNode, useState } from 'react';
import { t } from '../../language/translate';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { RunList } from '../runs/run-list';
import { Held } from './held';
import { Order } from './order';
import { Review } from './review';
import { type Source, SourceChoice } from './source-choice';

export function Ingest(): ReactNode {
  const [source, setSource] = useState<Source>();
  return (
    <Page title={t('Ingest')} lead={t('Choose a folder, see what would become of it, and store it.')}>
      {source ? <Order source={source} onLeave={() => setSource(undefined)} /> : <SourceChoice onChoose={setSource} />}
      <Held />
      <Review />
      <Panel title={t('Ingests')}>
        <RunList kind="ingest" />
      </Panel>
    </Page>
  );
}
