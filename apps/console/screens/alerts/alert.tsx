import { Group, Stack, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { moment } from '../../language/figures';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Facts } from '../../parts/facts';
import { Reason } from '../../parts/reason';
import { State } from '../../parts/state';

export function Alert({ alert }: { readonly alert: Schemas['Alert'] }): ReactNode {
  const { id, severity, summary, affects, advice, packageId, raisedAt, acknowledgedBy, closedAt } = alert;
  const params = { path: { id } };
  const mayAct = useMay()('alerts_acknowledge') && !closedAt;
  return (
    <Stack gap="xs">
      <Group gap="sm" wrap="nowrap" align="baseline">
        <State of={severity} />
        <h3>{summary}</h3>
      </Group>
      <Facts
        of={[
          [t('Affects'), packageId ? <Link href={`/packages/${packageId}`}>{affects}</Link> : affects],
          [t('What to do'), closedAt ? undefined : advice],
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
          <Action
            label={t('Close the alert')}
            look="danger"
            small
            perform={(fields) =>
              api.POST('/api/v1/alerts/{id}/close', { params, body: { reason: fields.text('reason') } })
            }
          >
            <Reason />
          </Action>
        </Group>
      )}
    </Stack>
  );
}
