import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { choices } from '../../language/terms';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import type { Fields } from '../../parts/fields';
import { openRun } from '../runs/open-run';

const SEVERITIES = ['notice', 'warning', 'critical'] as const;

function raise(fields: Fields): Promise<unknown> {
  const [severity] = fields.among('severity', SEVERITIES);
  const body = { summary: fields.text('summary'), severity, ...fields.some('affects', 'advice') };
  return api.POST('/api/v1/alerts', { body });
}

export function Watching(): ReactNode {
  return (
    <>
      <Action
        label={t('Raise a note')}
        explanation={t('For what the archive cannot find out by itself, such as that a format is losing its readers.')}
        perform={raise}
      >
        <TextInput name="summary" label={t('Note')} required data-autofocus />
        <TextInput name="affects" label={t('Affects')} />
        <TextInput name="advice" label={t('What to do')} />
        <NativeSelect name="severity" label={t('Severity')} data={choices(SEVERITIES)} />
      </Action>
      <Action
        label={t('Look again now')}
        explanation={t('The stores, copies and formats are looked over for the causes of alerts.')}
        perform={(fields) => openRun(api.POST('/api/v1/watches', { body: { scan: fields.checked('scan') } }))}
      >
        <Checkbox name="scan" label={t('Also scan for viruses the files that never were')} />
      </Action>
    </>
  );
}
