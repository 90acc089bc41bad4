import type { ReactNode } from 'react';
import { addressOf, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { moment } from '../../language/figures';
import { t } from '../../language/translate';
import { Download } from '../../parts/download';
import { Listing } from '../../parts/listing';
import { Panel } from '../../parts/panel';
import { StartCampaign } from '../campaigns/start-campaign';

export function Keeping({
  record: { id, copies, versions },
}: {
  readonly record: Schemas['PackageDetail'];
}): ReactNode {
  const may = useMay();
  return (
    <>
      <Panel title={t('Copies')} actions={may('fixity_start') && <StartCampaign packageId={id} />}>
        <Listing
          rows={copies}
          empty={t('No store holds a copy.')}
          columns={[
            [t('Store'), ({ store }) => store],
            [t('Last verified'), ({ verifiedAt }) => moment(verifiedAt)],
            [t('Version'), ({ version }) => version, 'figure'],
          ]}
        />
      </Panel>
      <Panel title={t('Versions')}>
        <Listing
          rows={versions.toReversed()}
          empty=""
          columns={[
            [t('Version'), ({ version }) => version],
            [t('Date'), ({ createdAt }) => moment(createdAt)],
            [
              t('Change'),
              ({ version, summary, by }) => (version === 1 ? t('Ingested') : [summary, by].filter(Boolean).join(' · ')),
            ],
            [
              t('Download'),
              ({ version }) => (
                <Download href={addressOf('/api/v1/download', { query: { package: [id], version } })}>ZIP</Download>
              ),
              'figure',
            ],
          ]}
        />
      </Panel>
    </>
  );
}
