import { Button, Group, Loader } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../language/translate';
import { Notice } from './notice';
import { ErrorText } from './server-text';

interface Props<Data> {
  readonly query: { readonly data?: Data; readonly error: Error | null; readonly refetch: () => unknown };
  readonly children: (data: Data) => ReactNode;
}

/** When a refresh fails, what was known stays on show, below the failure. */
export function Loaded<Data>({ query: { data, error, refetch }, children }: Props<Data>): ReactNode {
  return (
    <>
      {error && (
        <Notice tone="bad">
          <Group justify="space-between">
            <ErrorText error={error} />
            <Button variant="default" size="xs" onClick={() => refetch()}>
              {t('Try again')}
            </Button>
          </Group>
        </Notice>
      )}
      {data !== undefined && children(data)}
      {data === undefined && !error && (
        <Group role="status" justify="center" p="lg" c="dimmed" data-loading>
          <Loader size="sm" />
          {t('Loading…')}
        </Group>
      )}
    </>
  );
}
