import { Group, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../language/translate';

interface Props {
  readonly label: string;
  readonly done: number;
  readonly total: number;
}

export function Meter({ label, done, total }: Props): ReactNode {
  return (
    <div>
      <Group justify="space-between" mb={4}>
        <Text size="sm">{label}</Text>
        <Text size="sm" c="dimmed">
          {t('{done} of {total}', { done, total })}
        </Text>
      </Group>
      <Progress aria-label={label} value={total === 0 ? 0 : (100 * done) / total} />
    </div>
  );
}
