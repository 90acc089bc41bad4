import { Group, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf } from '../../api/client';
import { lastName } from '../../language/figures';
import { t } from '../../language/translate';
import { Items } from '../../parts/items';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';
import { Decisions } from '../runs/decisions';

export function Held(): ReactNode {
  const query = useQuery({
    queryKey: ['held'],
    queryFn: () => bodyOf(api.GET('/api/v1/held-works')),
    refetchInterval: 5000,
  });
  return (
    <Panel title={t('Held works')}>
      <Loaded query={query}>
        {({ packages }) => (
          <Items of={packages} keyOf={({ runId, source }) => runId + source} empty={t('No work is held.')}>
            {(work) => (
              <Stack gap="xs">
                <Group justify="space-between">
                  <h3>
                    <Link href={`/runs/${work.runId}`}>{lastName(work.source)}</Link>
                  </h3>
                  <Decisions work={work} name={lastName(work.source)} />
                </Group>
                <Problems of={work.problems.filter(({ severity }) => severity === 'error')} />
              </Stack>
            )}
          </Items>
        )}
      </Loaded>
    </Panel>
  );
}
