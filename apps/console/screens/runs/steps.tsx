import { Group, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { type Phrase, t } from '../../language/translate';

const STEPS: Readonly<Record<string, Phrase>> = {
  inventory: 'List',
  stage: 'Copy and hash',
  claim: 'Duplicates',
  arrange: 'Arrange',
  examine: 'Examine',
  normalize: 'Convert',
  assemble: 'Assemble',
  store: 'Write the copies',
  register: 'Register',
};

export function stepName(step: string): string {
  const phrase = STEPS[step];
  return phrase === undefined ? step : t(phrase);
}

export function Steps({ work }: { readonly work: Schemas['RunDetail']['packages'][number] }): ReactNode {
  return (
    <Group component="ol" gap={6} p={0} m={0} aria-label={t('Steps')}>
      {Object.keys(STEPS).map((name) => {
        const step = work.steps.findLast((each) => each.name === name);
        // A title or a control bag is written and registered within another step.
        const isDone = work.status === 'stored' || step?.endedAt !== undefined;
        const isCurrent = step !== undefined && !isDone && work.status === 'running';
        return (
          <li
            key={name}
            className="state"
            data-tone={isDone ? 'good' : isCurrent ? 'busy' : 'plain'}
            aria-current={isCurrent && 'step'}
          >
            {isDone && <span aria-hidden>✓ </span>}
            {stepName(name)}
            {isCurrent && '…'}
            {isDone && <VisuallyHidden>: {t('Done')}</VisuallyHidden>}
          </li>
        );
      })}
    </Group>
  );
}
