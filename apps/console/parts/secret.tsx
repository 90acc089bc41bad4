import { Button, CopyButton, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../language/translate';
import { Notice } from './notice';

/** Something that the server tells only once. */
export function Secret({ about, value }: { readonly about: string; readonly value: string }): ReactNode {
  return (
    <Notice tone="good">
      {about}
      <Group justify="space-between" mt={4}>
        <code>{value}</code>
        <CopyButton value={value}>
          {({ copied, copy }) => (
            <Button variant="default" size="xs" onClick={copy}>
              {copied ? t('Copied') : t('Copy')}
            </Button>
          )}
        </CopyButton>
      </Group>
    </Notice>
  );
}
