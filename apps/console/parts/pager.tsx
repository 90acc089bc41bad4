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
  return (
    <Group justify="end" gap="sm">
      <Button variant="default" size="xs" disabled={page === 0} onClick={() => onTurn(page - 1)}>
        {t('Previous')}
      </Button>
      <Text size="sm" role="status">
        {!unnumbered && t('Page {n}', { n: page + 1 })}
      </Text>
      <Button variant="default" size="xs" disabled={!hasNext} onClick={() => onTurn(page + 1)}>
        {t('Next')}
      </Button>
    </Group>
  );
}
