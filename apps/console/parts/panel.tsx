import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  readonly title: string;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Panel({ title, actions, children }: Props): ReactNode {
  return (
    <section className="panel" aria-label={title}>
      <Stack gap="sm">
        <Group justify="space-between">
          <h2>{title}</h2>
          <Group gap="xs">{actions}</Group>
        </Group>
        {children}
      </Stack>
    </section>
  );
}
