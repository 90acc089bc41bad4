import { Group, Stack, Text } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { type ReactNode, useEffect, useRef } from 'react';

interface Props {
  readonly title: string;
  readonly lead?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** The heading takes the focus, so that a keyboard or a screen reader goes on from the top of the new screen. */
export function Page({ title, lead, actions, children }: Props): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useDocumentTitle(`${title} · Legajo`);
  useEffect(() => heading.current?.focus(), []);
  return (
    <Stack>
      <Group justify="space-between" align="start">
        <div>
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          <Text component="div" c="dimmed" size="sm" mt={4}>
            {lead}
          </Text>
        </div>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
    </Stack>
  );
}
