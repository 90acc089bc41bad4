import { Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { addressOf, api, bodyOf, type Schemas } from '../../api/client';
import { moment } from '../../language/figures';
import { t } from '../../language/translate';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';

export function SavedReports(): ReactNode {
  const query = useQuery({ queryKey: ['saved-reports'], queryFn: () => bodyOf(api.GET('/api/v1/reports/saved')) });
  return (
    <Panel title={t('Saved reports')}>
      <Loaded query={query}>
        {({ editions }) => (
          <Listing
            rows={editions}
            empty={t('There has been none yet.')}
            columns={[
              [t('Date'), ({ madeAt }) => moment(madeAt), 'whole'],
              [t('Occasion'), ({ series }) => (series === 'runs' ? t('After a run') : t('On the schedule'))],
              [t('Reports'), filesOf],
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

/** A line for each report, with its formats. */
function filesOf({ id, files }: Schemas['SavedReports']['editions'][number]): ReactNode {
  return [...new Set(files.map((file) => file.replace(/\.\w+$/, '')))].map((stem) => (
    <Group key={stem} gap="sm">
      {titleOf(stem)}
      {files
        .filter((file) => file.startsWith(`${stem}.`))
        .map((file) => (
          <a
            key={file}
            href={addressOf('/api/v1/reports/saved/{edition}/{file}', { path: { edition: id, file } })}
            target="_blank"
          >
            {file.slice(stem.length + 1).toUpperCase()}
          </a>
        ))}
    </Group>
  ));
}

function titleOf(stem: string): string {
  if (stem.startsWith('activity')) return t('Activity report');
  if (stem.startsWith('audit')) return t('Audit report');
  const number = /^load\D*(\d+)/.exec(stem)?.[1];
  return number === undefined ? stem : `${t('Load report')} · ${t('Deposit {number}', { number })}`;
}
