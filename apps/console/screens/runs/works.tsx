import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../../api/client';
import { lastName } from '../../language/figures';
import { t } from '../../language/translate';
import { Items } from '../../parts/items';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';
import { State } from '../../parts/state';
import { Decisions } from './decisions';
import { Steps } from './steps';

type Work = Schemas['RunDetail']['packages'][number];

const isSettled = ({ status }: Work): number => Number(status === 'stored' || status === 'duplicate');

/** The folder of an issue is a bare number, so a part is named from its title's folder on. */
function nameOf({ source }: Work, sources: ReadonlySet<string>): string {
  const names = source.split('/');
  const title = names.findIndex((_, place) => sources.has(names.slice(0, place + 1).join('/')));
  return title < names.length - 1 ? names.slice(title).join('/') : lastName(source);
}

export function Works({ of }: { readonly of: readonly Work[] }): ReactNode {
  const sources = new Set(of.map(({ source }) => source));
  return (
    <Panel title={t('Works')}>
      <Items of={of.toSorted((one, other) => isSettled(one) - isSettled(other))} keyOf={({ source }) => source}>
        {(work) => (
          <Stack gap="xs">
            <Group justify="space-between">
              <Group gap="sm">
                <h3>{nameOf(work, sources)}</h3>
                <State of={work.status} />
              </Group>
              {work.path && work.id ? (
                <Link href={`/packages/${work.id}`}>{t('Open the package')}</Link>
              ) : (
                <Decisions work={work} name={nameOf(work, sources)} />
              )}
            </Group>
            <Steps work={work} />
            <Problems of={work.problems} />
          </Stack>
        )}
      </Items>
    </Panel>
  );
}
