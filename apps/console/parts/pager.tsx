import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../language/translate';

interface Props {
  /** From 0. */
  readonly page: number;
  readonly hasNext: boolean;
  readonly unnumbered?: boolean;
  readonly onTurn: (page: number) => void;
}

export function Pager({ page, hasNext, unnumbered, onTurn }: Props): ReactNode {
  if (page === 0 && !hasNext) return null;
  // A button that is truly disabled at the last page would drop the keyboard's focus.
  const turn = (label: string, to: number, exists: boolean): ReactNode => (
    <Button
      variant="default"
      size="xs"
      aria-disabled={!exists}
      data-disabled={!exists || undefined}
      onClick={() => exists && onTurn(to)}
    >
      {label}
    </Button>
  );
  return (
    <Group justify="end" gap="sm">
      {turn(t('Previous'), page - 1, page > 0)}
      <Text size="sm" role="status">
        {!unnumbered && t('Page {n}', { n: page + 1 })}
      </Text>
      {turn(t('Next'), page + 1, hasNext)}
    </Group>
  );
}
