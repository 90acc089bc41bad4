import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { bytesOf } from '../api/client';
import { t } from '../language/translate';
import { Action } from './action';

interface Props {
  readonly label: string;
  readonly subject?: string;
  readonly explanation: string;
  readonly send: (name: string, body: ReturnType<typeof bytesOf>) => Promise<unknown>;
}

/** An action that hands the server one file from this computer. */
export function SendFile({ label, subject, explanation, send }: Props): ReactNode {
  return (
    <Action
      {...{ label, subject, explanation }}
      small
      perform={(fields) => send(fields.file('file').name, bytesOf(fields.file('file')))}
    >
      <TextInput name="file" type="file" label={t('File')} variant="unstyled" required data-autofocus />
    </Action>
  );
}
