import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { lastName } from '../../language/figures';
import { t } from '../../language/translate';
import { Items } from '../../parts/items';
import { Notice } from '../../parts/notice';
import { Problems } from '../../parts/problems';
import { State } from '../../parts/state';
import { Forecast } from './forecast';

export function Findings({
  outcome: { packages, problems },
}: {
  readonly outcome: Schemas['CheckOutcome'];
}): ReactNode {
  const [good, total] = [packages.filter(({ status }) => status === 'acceptable').length, packages.length];
  return (
    <>
      <Notice tone={good === total && good > 0 ? 'good' : 'warning'}>
        {t('{good} of {total|work|works} would be stored. Nothing has been stored yet.', { good, total })}
      </Notice>
      <Problems of={problems} />
      <Items of={packages} keyOf={({ source }) => source}>
        {(work) => (
          <Stack gap="xs">
            <Group gap="sm">
              <h3>{lastName(work.source)}</h3>
              <State of={work.status} />
            </Group>
            <Problems of={work.problems} />
            <Forecast of={work} />
          </Stack>
        )}
      </Items>
    </>
  );
}
