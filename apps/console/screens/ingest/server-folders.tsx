import { Anchor, Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, bodyOf } from '../../api/client';
import { t } from '../../language/translate';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Paged } from '../../parts/paged';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';
import type { Choosing, Source } from './source-choice';

export function ServerFolders({ onChoose }: Choosing): ReactNode {
  const [trail, setTrail] = useState<Source[]>([]);
  const places = useQuery({ queryKey: ['places'], queryFn: () => bodyOf(api.GET('/api/v1/places')) });
  const here = trail.at(-1);
  const list = (folders: readonly Source[], empty: string): ReactNode => (
    <Listing
      rows={folders}
      empty={empty}
      columns={[
        [
          t('Folder'),
          (folder) => (
            <Anchor component="button" size="sm" ta="left" onClick={() => setTrail([...trail, folder])}>
              {folder.name}
            </Anchor>
          ),
        ],
        [
          t('Actions'),
          (folder) => (
            <Button variant="default" size="xs" onClick={() => onChoose(folder)}>
              {t('Choose')}
            </Button>
          ),
          'figure',
        ],
      ]}
    />
  );
  return (
    <Panel title={t('From the server')}>
      {here ? (
        <>
          <Group gap="xs">
            <Button variant="default" size="xs" onClick={() => setTrail(trail.slice(0, -1))}>
              {t('Up')}
            </Button>
            <code>{trail.map(({ name }) => name).join('/')}</code>
          </Group>
          <Paged
            name={['folder', here.path]}
            load={(cursor) =>
              bodyOf(api.GET('/api/v1/places/contents', { params: { query: { path: here.path, cursor } } }))
            }
          >
            {({ folders, problems }) => (
              <>
                <Problems of={problems} />
                {list(folders, t('There are only files here.'))}
              </>
            )}
          </Paged>
        </>
      ) : (
        <Loaded query={places}>
          {({ deliveries }) =>
            list(
              deliveries.map((path) => ({ name: path, path })),
              t('No folder of the server is open for deliveries. The setting api.deliveries names them.'),
            )
          }
        </Loaded>
      )}
    </Panel>
  );
}
