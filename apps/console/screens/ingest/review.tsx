import { Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { lastName, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Items } from '../../parts/items';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';
import { Decisions } from '../runs/decisions';
import { Forecast } from './forecast';

export function Review(): ReactNode {
  const query = useQuery({
    queryKey: ['review'],
    queryFn: () => bodyOf(api.GET('/api/v1/review')),
    refetchInterval: 15_000,
  });
  return (
    <Panel title={t('Awaiting review')}>
      <Loaded query={query}>
        {({ packages }) => (
          <Items of={packages} keyOf={({ runId, source }) => runId + source} empty={t('No work awaits a review.')}>
            {(work) => (
              <Stack gap="xs">
                <Group justify="space-between">
                  <div>
                    <h3>{work.title ?? lastName(work.source)}</h3>
                    <Text size="sm" c="dimmed">
                      {lastName(work.source)} · {t('{n|file|files}', { n: work.files })} · {size(work.bytes)}
                    </Text>
                  </div>
                  <Decisions work={work} name={work.title ?? lastName(work.source)} />
                </Group>
                <Problems of={work.problems} />
                <Forecast of={work} />
              </Stack>
            )}
          </Items>
        )}
      </Loaded>
    </Panel>
  );
}
