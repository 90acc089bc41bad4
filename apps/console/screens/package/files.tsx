import { Anchor, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api, bodyOf } from '../../api/client';
import { size } from '../../language/figures';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Dialog } from '../../parts/dialog';
import { Listing } from '../../parts/listing';
import { Paged } from '../../parts/paged';
import { Panel } from '../../parts/panel';
import { type HeldFile, nameOf } from './file-name';
import { TechnicalData } from './technical-data';

export function Files({ id }: { readonly id: string }): ReactNode {
  const [shown, setShown] = useState<HeldFile>();
  return (
    <Panel title={t('Files')}>
      <Paged
        name={['files', id]}
        load={(cursor) =>
          bodyOf(api.GET('/api/v1/packages/{package}/files', { params: { path: { package: id }, query: { cursor } } }))
        }
      >
        {({ files }) => (
          <Listing
            rows={files}
            empty={t('There are no files.')}
            columns={[
              [
                t('File'),
                (file) => (
                  <>
                    <Anchor component="button" size="sm" ta="left" onClick={() => setShown(file)}>
                      {nameOf(file)}
                    </Anchor>
                    <Text size="xs" c="dimmed">
                      {file.path.split('/').slice(0, -1).join('/')}
                    </Text>
                  </>
                ),
              ],
              [t('Use'), ({ use }) => use && term(use)],
              [t('Format'), ({ formatName, formatVersion }) => [formatName, formatVersion].join(' ')],
              [t('Size'), (file) => size(file.size), 'figure'],
            ]}
          />
        )}
      </Paged>
      <Dialog title={shown ? nameOf(shown) : ''} opened={shown !== undefined} onClose={() => setShown(undefined)} wide>
        {shown && <TechnicalData id={id} path={shown.path} />}
      </Dialog>
    </Panel>
  );
}
