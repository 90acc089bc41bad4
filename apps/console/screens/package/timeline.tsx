import { Group, Text, Timeline as Line } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { moment } from '../../language/figures';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Paged } from '../../parts/paged';
import { State } from '../../parts/state';
import { foldEvents } from './fold-events';

export function Timeline({ id }: { readonly id: string }): ReactNode {
  return (
    <Paged
      name={['history', id]}
      load={(cursor) =>
        bodyOf(api.GET('/api/v1/events', { params: { query: { package: id, order: 'newest', cursor, limit: 200 } } }))
      }
    >
      {({ events }) =>
        events.length === 0 ? (
          <p className="empty">{t('Nothing to show yet.')}</p>
        ) : (
          <Line className="prose" active={events.length} bulletSize={14} lineWidth={2}>
            {foldEvents(events).map(
              ({ event: { id: key, type, outcome, dateTime, detail, note, store, agents }, times }) => (
                <Line.Item key={key} mt={0} pb="md">
                  <Group gap="sm">
                    <h3>{term(type)}</h3>
                    <State of={outcome} />
                    {times > 1 && t('{n|file|files}', { n: times })}
                  </Group>
                  <Text size="sm">{detail}</Text>
                  <Text size="sm">{note}</Text>
                  <Text size="xs" c="dimmed">
                    {[moment(dateTime), store, ...agents.map(({ name }) => name)].filter(Boolean).join(' · ')}
                  </Text>
                </Line.Item>
              ),
            )}
          </Line>
        )
      }
    </Paged>
  );
}
