import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { addressOf, api, bodyOf } from '../../api/client';
import { useMay } from '../../api/session';
import { moment } from '../../language/figures';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Download } from '../../parts/download';
import { Listing } from '../../parts/listing';
import { Page } from '../../parts/page';
import { Paged } from '../../parts/paged';
import { Panel } from '../../parts/panel';
import { State } from '../../parts/state';
import { type EventCriteria, Filters } from './filters';
import { Verification } from './verification';

export function Events(): ReactNode {
  const [criteria, setCriteria] = useState<EventCriteria>({});
  return (
    <Page title={t('Events')} lead={t('All that has been done to the holdings, and by whom.')}>
      {useMay()('events_verify') && <Verification />}
      <Panel
        title={t('Event log')}
        actions={<Download href={addressOf('/api/v1/events.csv', { query: criteria })}>{t('Export as CSV')}</Download>}
      >
        <Filters onApply={setCriteria} />
        <Paged
          name={['events', criteria]}
          load={(cursor) =>
            bodyOf(api.GET('/api/v1/events', { params: { query: { ...criteria, order: 'newest', cursor } } }))
          }
        >
          {({ events }) => (
            <Listing
              rows={events}
              empty={t('No event matches.')}
              columns={[
                [t('Date'), ({ dateTime }) => moment(dateTime), 'whole'],
                [t('Type'), ({ type }) => term(type)],
                [t('Outcome'), ({ outcome }) => <State of={outcome} />],
                [
                  t('Detail'),
                  ({ detail, note, store, package: id }) => (
                    <div className="prose detail">
                      {detail}
                      <Text size="xs" c="dimmed">
                        {[note, store].filter(Boolean).join(' · ')}
                      </Text>
                      <Text size="xs" c="dimmed">
                        {id}
                      </Text>
                    </div>
                  ),
                ],
                [t('Agents'), ({ agents }) => agents.map(({ name }) => name).join(', ')],
              ]}
            />
          )}
        </Paged>
      </Panel>
    </Page>
  );
}
