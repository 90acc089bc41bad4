import { Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Fragment, type ReactNode } from 'react';
import { addressOf, api, bodyOf } from '../../api/client';
import { count, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Download } from '../../parts/download';
import { Facts } from '../../parts/facts';
import { Loaded } from '../../parts/loaded';

export function TechnicalData({ id, path }: { readonly id: string; readonly path: string }): ReactNode {
  const params = { path: { package: id, file: path } };
  const query = useQuery({
    queryKey: ['file', id, path],
    queryFn: () => bodyOf(api.GET('/api/v1/packages/{package}/files/{file}', { params })),
  });
  return (
    <Loaded query={query}>
      {(file) => (
        <>
          <Facts
            of={[
              [t('Path'), <code>{file.path}</code>],
              [t('Delivered as'), file.originalName],
              [
                t('Format'),
                [file.formatName, file.formatVersion, file.puid, file.mimeType].filter(Boolean).join(' · '),
              ],
              [t('Size'), `${size(file.size)} (${count(file.size)} bytes)`],
              ['MD5', <code>{file.md5}</code>],
              ['SHA-256', <code>{file.sha256}</code>],
            ]}
          />
          <Group>
            <Download href={addressOf('/api/v1/packages/{package}/files/{file}/content', params)}>
              {t('Download')}
            </Download>
          </Group>
          {file.technical.map(({ schema, properties }, index) => (
            <Fragment key={index}>
              <h3>{schema === 'object' ? 'PREMIS' : schema.toUpperCase()}</h3>
              <Facts of={properties.map(({ name, value }) => [name.split('/').slice(-2).join(' › '), value])} />
            </Fragment>
          ))}
        </>
      )}
    </Loaded>
  );
}
