import { Group, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Reason } from '../../parts/reason';
import { SendFile } from '../../parts/send-file';

interface Props {
  readonly work: Pick<Schemas['WorkInReview'], 'id' | 'status' | 'title'>;
  /** The work's name on the screen. */
  readonly name: string;
}

/** What an operator can do about one work that has not been stored. */
export function Decisions({ work: { id, status, title }, name: subject }: Props): ReactNode {
  if (!useMay()('runs_retry') || id === undefined) return null;
  const params = { path: { run: id } };
  const queue = status === 'held' ? 'runs' : 'review';
  return (
    <Group gap="xs">
      {(status === 'held' || status === 'rejected') && (
        <Action
          label={t('Retry')}
          subject={subject}
          explanation={t('The work is read again from its folder, and stored if it passes.')}
          look={status === 'held' ? 'main' : 'plain'}
          small
          perform={() => api.POST('/api/v1/runs/{run}/retry', { params })}
        />
      )}
      {status === 'awaiting-review' && (
        <SendFile
          label={t('Replace a record')}
          subject={subject}
          explanation={t('Give a descriptive, custody or rights record. The delivered one is kept as it came.')}
          send={(name, body) =>
            api.PUT('/api/v1/review/{run}/record', { params: { ...params, query: { name } }, ...body })
          }
        />
      )}
      {status === 'awaiting-review' && (
        <Action
          label={t('Change the title')}
          subject={subject}
          explanation={t('The description is replaced by this title alone. The delivered record is kept as it came.')}
          small
          perform={(fields) => api.PUT('/api/v1/review/{run}/title', { params, body: { title: fields.text('title') } })}
        >
          <TextInput name="title" label={t('Title')} defaultValue={title} required data-autofocus />
        </Action>
      )}
      {(status === 'held' || status === 'awaiting-review') && (
        <>
          <Action
            label={t('Reject')}
            subject={subject}
            explanation={t('The work is not stored, and your reason is logged.')}
            look="danger"
            small
            perform={(fields) =>
              api.POST(`/api/v1/${queue}/{run}/reject`, { params, body: { reason: fields.text('reason') } })
            }
          >
            <Reason />
          </Action>
          <Action
            label={t('Accept')}
            subject={subject}
            explanation={t('The work is stored as it is. A stored package cannot be deleted.')}
            look={status === 'held' ? 'plain' : 'main'}
            small
            perform={(fields) =>
              status === 'held'
                ? api.POST('/api/v1/runs/{run}/accept', { params, body: { reason: fields.text('reason') } })
                : api.POST('/api/v1/review/{run}/accept', { params, body: fields.some('reason') })
            }
          >
            <Reason required={status === 'held'} />
          </Action>
        </>
      )}
    </Group>
  );
}
