import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useMay, useMe } from '../../api/session';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';

export function Steering({
  plan: { id, status, author, outcomes, packages },
}: {
  readonly plan: Schemas['Migration'];
}): ReactNode {
  const [me, may] = [useMe(), useMay()];
  if (!may('migrations_run')) return null;
  const { done = 0, unchanged = 0, failed = 0 } = outcomes;
  const params = { path: { id } };
  const steer = (verb: 'run' | 'pause' | 'resume' | 'cancel') => () =>
    api.POST(`/api/v1/migrations/{id}/${verb}`, { params });
  const effect = t('{n|package gets|packages get} a new version. The original files are kept.', {
    n: packages - done - unchanged,
  });
  return (
    <>
      {status !== 'done' && status !== 'cancelled' && (
        <Action
          label={t('Cancel the plan')}
          explanation={t('The plan ends for good. The versions that it has made stay.')}
          look="danger"
          perform={steer('cancel')}
        />
      )}
      {status === 'draft' && may('migrations_approve') && author !== me.name && (
        <Action
          label={t('Approve')}
          explanation={effect}
          look="main"
          perform={(fields) =>
            api.POST('/api/v1/migrations/{id}/approve', {
              params,
              body: { by: fields.text('by'), ...fields.some('reference') },
            })
          }
        >
          <TextInput name="by" label={t('Who authorised it for the depositor')} required data-autofocus />
          <TextInput name="reference" label={t('Letter, minute or e-mail')} />
        </Action>
      )}
      {(status === 'approved' || (status === 'done' && failed > 0)) && (
        <Action label={t('Run now')} explanation={effect} look="main" perform={steer('run')} />
      )}
      {status === 'running' && (
        <Action
          label={t('Pause')}
          explanation={t('The packages in hand are finished, and no other is begun.')}
          perform={steer('pause')}
        />
      )}
      {status === 'paused' && <Action label={t('Resume')} explanation={effect} look="main" perform={steer('resume')} />}
    </>
  );
}
