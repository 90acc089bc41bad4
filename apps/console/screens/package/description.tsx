import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../../api/client';
import { moment } from '../../language/figures';
import { language, t } from '../../language/translate';
import { Facts } from '../../parts/facts';
import { Failure } from '../../parts/notice';
import { Panel } from '../../parts/panel';

export function Description({ record }: { readonly record: Schemas['PackageDetail'] }): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['citation', record.id],
    queryFn: () => bodyOf(api.GET('/api/v1/search', { params: { query: { query: `id:${record.id}` } } })),
  });
  const citation = data?.results.find(({ id }) => id === record.id);
  const named = (facet: 'type' | 'language'): string | undefined =>
    data?.total === 1 ? data.facets[facet].map(({ label }) => label[language]).join(', ') : undefined;
  return (
    <Panel title={t('Description')}>
      <Failure error={error} />
      <Facts
        of={[
          [t('Title'), record.title],
          [t('Author'), citation?.author],
          [t('Date'), citation?.date],
          [t('Type'), named('type')],
          [t('Language'), named('language')],
          [t('Collection'), citation?.collection],
          [t('Depositor'), record.depositor],
          [t('Deposit number'), record.deposit],
          [t('Delivered as'), record.deliveredName],
          [t('Ingested'), moment(record.createdAt)],
          [t('Preservation plan'), record.plan],
          [t('Identifier'), <code>{record.id}</code>],
          [t('Path'), <code>{record.path}</code>],
        ]}
      />
    </Panel>
  );
}
