import { Checkbox, Text } from '@mantine/core';
import { useSet } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { addressOf, api, bodyOf, type Schemas } from '../../api/client';
import { size } from '../../language/figures';
import { t } from '../../language/translate';
import { Items } from '../../parts/items';
import { Notice } from '../../parts/notice';
import { Panel } from '../../parts/panel';
import { Picture } from '../../parts/picture';
import { asksForAll, type Criteria } from './criteria';
import { DownloadZip } from './download-zip';

interface Props {
  readonly answer: Schemas['SearchAnswer'];
  readonly criteria: Criteria;
}

/** Their identifiers go into the download's address, whose length servers limit. */
const MOST_SELECTED = 150;

export function Results({ answer: { total, results, undated }, criteria }: Props): ReactNode {
  const selected = useSet<string>();
  const download =
    selected.size > 0 ? (
      <DownloadZip label={t('Download {n} selected', { n: selected.size })} selection={{ package: [...selected] }} />
    ) : (
      <DownloadZip label={t('Download all')} selection={criteria} />
    );
  return (
    <Panel title={t('{n|package|packages}', { n: total })} actions={total > 0 && download}>
      {undated !== undefined && (
        <Notice tone="warning">{t('The file dates of {n|package|packages} could not be read.', { n: undated })}</Notice>
      )}
      <Items
        of={results}
        keyOf={({ id }) => id}
        empty={
          asksForAll(criteria)
            ? t('No package has been stored yet.')
            : t('Nothing matches. Try fewer words or filters.')
        }
      >
        {({ id, title, author, date, collection, files, bytes }) => (
          <div className="result">
            <Checkbox
              aria-label={t('Select {title}', { title })}
              checked={selected.has(id)}
              disabled={!selected.has(id) && selected.size >= MOST_SELECTED}
              onChange={({ target }) => (target.checked ? selected.add(id) : selected.delete(id))}
            />
            <Cover id={id} />
            <div>
              <h3>
                <Link href={`/packages/${id}`}>{title}</Link>
              </h3>
              <Text size="sm">{[author, date].filter(Boolean).join(' · ')}</Text>
              <Text size="xs" c="dimmed">
                {[collection, t('{n|file|files}', { n: files }), size(bytes)].filter(Boolean).join(' · ')}
              </Text>
            </div>
          </div>
        )}
      </Items>
    </Panel>
  );
}

/** A result does not say whether its package has an image, and asking for a cover that is not there is an error. */
function Cover({ id }: { readonly id: string }): ReactNode {
  const path = { package: id };
  const { data, isPending } = useQuery({
    queryKey: ['cover', id],
    queryFn: () =>
      bodyOf(api.GET('/api/v1/packages/{package}/files', { params: { path, query: { images: 'true', limit: 1 } } })),
    staleTime: Infinity,
  });
  if (isPending) return <span className="picture" data-loading />;
  return <Picture src={data?.files.length ? addressOf('/api/v1/packages/{package}/preview', { path }) : undefined} />;
}
