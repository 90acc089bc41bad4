import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, type Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Facts } from '../../parts/facts';
import { Listing } from '../../parts/listing';
import { Failure } from '../../parts/notice';
import { Paged } from '../../parts/paged';
import { Panel } from '../../parts/panel';

/** The issues or volumes of a title. */
export function Parts({ record: { id, path } }: { readonly record: Schemas['PackageDetail'] }): ReactNode {
  return (
    <Panel title={t('Issues and volumes')}>
      <Paged
        name={['parts', id]}
        load={(cursor) =>
          bodyOf(
            api.GET('/api/v1/packages/{package}/parts', {
              params: { path: { package: id }, query: { cursor, limit: 20 } },
            }),
          )
        }
      >
        {({ parts }) => (
          <Listing
            rows={parts}
            empty=""
            columns={[
              [t('Title'), (part) => <Link href={`/packages/${part.id}`}>{part.title}</Link>],
              [t('Folder'), (part) => part.path.slice(path.length + 1).replace(`-${part.id}`, '')],
            ]}
          />
        )}
      </Paged>
    </Panel>
  );
}

/** Most works have none, and then nothing is shown. */
export function RelatedWorks({ id }: { readonly id: string }): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['links', id],
    queryFn: () => bodyOf(api.GET('/api/v1/packages/{package}/links', { params: { path: { package: id } } })),
  });
  if (!data || data.isVersionOf.length + data.hasVersion.length + data.controlBatches.length === 0)
    return <Failure error={error} />;
  return (
    <Panel title={t('Related works')}>
      <Facts
        of={[
          [t('It is a version of'), linksTo(data.isVersionOf)],
          [t('Later versions'), linksTo(data.hasVersion)],
        ]}
      />
      {data.controlBatches.length > 0 && (
        <Listing
          rows={data.controlBatches}
          empty=""
          columns={[
            [
              t('Control batch'),
              ({ batch, bagId }) => (bagId === id ? batch : <Link href={`/packages/${bagId}`}>{batch}</Link>),
            ],
            [
              t('Work'),
              ({ title, workId }) => (workId === id ? title : <Link href={`/packages/${workId}`}>{title}</Link>),
            ],
          ]}
        />
      )}
    </Panel>
  );
}

function linksTo(works: Schemas['PackageLinks']['hasVersion']): ReactNode {
  if (works.length === 0) return undefined;
  return works.map(({ reference, id, title }, index) => (
    <div key={index}>{id ? <Link href={`/packages/${id}`}>{title}</Link> : reference}</div>
  ));
}
