import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, type Schemas } from '../../api/client';
import { count, lastName, moment } from '../../language/figures';
import { term, toneOf } from '../../language/terms';
import { t } from '../../language/translate';
import { type Column, Listing } from '../../parts/listing';
import { Paged } from '../../parts/paged';
import { State } from '../../parts/state';

type Run = Schemas['RunPage']['runs'][number];

export function RunList({ kind }: Pick<Run, 'kind'>): ReactNode {
  const folders: Column<Run> = [
    t('Folder'),
    ({ sources }) => sources.slice(0, 3).map(lastName).join(', ') + (sources.length > 3 ? '…' : ''),
  ];
  return (
    <Paged
      name={['runs', kind]}
      refreshMs={5000}
      load={(cursor) => bodyOf(api.GET('/api/v1/runs', { params: { query: { kind, cursor, limit: 10 } } }))}
    >
      {({ runs }) => (
        <Listing
          rows={runs}
          empty={t('There has been none yet.')}
          columns={[
            [t('Started'), ({ id, startedAt }) => <Link href={`/runs/${id}`}>{moment(startedAt)}</Link>, 'whole'],
            ...(kind === 'ingest' ? [folders] : []),
            [t('By'), ({ startedBy }) => startedBy],
            [t('State'), ({ status }) => <State of={status} />],
            [t('Progress'), tallyOf],
          ]}
        />
      )}
    </Paged>
  );
}

function tallyOf({ works, progress }: Run): ReactNode {
  if (progress) return t('{done} of {total}', { done: progress.done, total: progress.total });
  return (
    <Group gap={6}>
      {Object.entries(works).map(([status, n]) => (
        <span key={status} className="state" data-tone={toneOf(status)}>{`${term(status)}: ${count(n)}`}</span>
      ))}
    </Group>
  );
}
