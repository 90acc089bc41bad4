import { Stack, Tabs } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { addressOf, api, bodyOf } from '../../api/client';
import { useMay } from '../../api/session';
import { useRouteId } from '../../frame/route-id';
import { size } from '../../language/figures';
import { t } from '../../language/translate';
import { Download } from '../../parts/download';
import { Found } from '../../parts/found';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { DownloadZip } from '../search/download-zip';
import { Description, Particulars } from './description';
import { Files } from './files';
import { Keeping } from './keeping';
import { Pages } from './pages';
import { Records } from './records';
import { Parts, RelatedWorks } from './relatives';
import { Timeline } from './timeline';
import './package.css';

export function Package(): ReactNode {
  const [id, may] = [useRouteId(), useMay()];
  const params = { path: { package: id } };
  const query = useQuery({
    queryKey: ['package', id],
    queryFn: () => bodyOf(api.GET('/api/v1/packages/{package}', { params })),
  });
  return (
    <Found query={query}>
      {(record) => (
        <Page
          title={record.title}
          lead={
            <>
              {record.parent && (
                <div>
                  {t('Part of')} <Link href={`/packages/${record.parent.id}`}>{record.parent.title}</Link>
                </div>
              )}
              {`${t('{n|file|files}', { n: record.files })} · ${size(record.bytes)} · ${t('Version')} ${record.version}`}
            </>
          }
          actions={<DownloadZip label={t('Download')} selection={{ package: [record.id] }} />}
        >
          <Tabs defaultValue="summary" keepMounted={false}>
            <Tabs.List mb="md">
              <Tabs.Tab value="summary">{t('Overview')}</Tabs.Tab>
              <Tabs.Tab value="records">{t('Records')}</Tabs.Tab>
              <Tabs.Tab value="files">{t('Files')}</Tabs.Tab>
              {may('events_list') && <Tabs.Tab value="history">{t('History')}</Tabs.Tab>}
            </Tabs.List>
            <Tabs.Panel value="summary" className="package-summary">
              {record.parts > 0 ? <Parts record={record} /> : <Pages id={record.id} />}
              <div className="columns">
                <Stack>
                  <Description record={record} />
                  <RelatedWorks id={record.id} />
                </Stack>
                <Stack>
                  <Keeping record={record} />
                  <Particulars record={record} />
                </Stack>
              </div>
            </Tabs.Panel>
            <Tabs.Panel value="records">
              <Records id={record.id} />
            </Tabs.Panel>
            <Tabs.Panel value="files">
              <Files id={record.id} />
            </Tabs.Panel>
            <Tabs.Panel value="history">
              <Panel
                title={t('History')}
                actions={<Download href={addressOf('/api/v1/packages/{package}/premis', params)}>PREMIS</Download>}
              >
                <Timeline id={record.id} />
              </Panel>
            </Tabs.Panel>
          </Tabs>
        </Page>
      )}
    </Found>
  );
}
