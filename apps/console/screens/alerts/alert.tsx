import { Group, Stack, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { moment } from '../../language/figures';
import { headingOf, t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Facts } from '../../parts/facts';
import { Reason } from '../../parts/reason';
import { ServerText } from '../../parts/server-text';
import { State } from '../../parts/state';
import { Remedy } from './remedy';

export function Alert({ alert }: { readonly alert: Schemas['Alert'] }): ReactNode {
  const { id, cause, severity, summary, affects, packageId, raisedAt, acknowledgedBy, closedAt, closable } = alert;
  const params = { path: { id } };
  const mayAct = useMay()('alerts_acknowledge') && !closedAt;
  const heading = headingOf(cause);
  return (
    <Stack gap="xs">
      <div className="stated">
        <State of={severity} />
        <h3>{heading ?? summary}</h3>
      </div>
      <Facts
        of={[
          [t('Detail'), heading && <ServerText>{summary}</ServerText>],
          [t('Affects'), packageId ? <Link href={`/packages/${packageId}`}>{affects}</Link> : affects],
          [t('What to do'), closedAt ? undefined : <Remedy alert={alert} />],
          [t('Raised'), moment(raisedAt)],
          [t('Acknowledged by'), acknowledgedBy],
          [t('Closed'), closedAt && moment(closedAt)],
        ]}
      />
      {mayAct && (
        <Group gap="xs">
          {!acknowledgedBy && (
            <Action
              label={t('Acknowledge')}
              explanation={t('The log will say that you know of it. The alert stays open.')}
              small
              perform={(fields) => api.POST('/api/v1/alerts/{id}/acknowledge', { params, body: fields.some('note') })}
            >
              <TextInput name="note" label={t('Note')} data-autofocus />
            </Action>
          )}
          {closable ? (
            <Action
              label={t('Close the alert')}
              explanation={summary}
              look="danger"
              small
              perform={(fields) =>
                api.POST('/api/v1/alerts/{id}/close', { params, body: { reason: fields.text('reason') } })
              }
            >
              <Reason />
            </Action>
          ) : (
            <Text size="xs" c="dimmed">
              {t('It closes by itself when its cause is gone.')}
            </Text>
          )}
        </Group>
      )}
    </Stack>
  );
}
