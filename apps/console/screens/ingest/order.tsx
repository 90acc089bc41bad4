import { Button, Group, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import { api, type Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { type Fields, fieldsOf, submitted } from '../../parts/fields';
import { Failure } from '../../parts/notice';
import { Panel } from '../../parts/panel';
import { openRun } from '../runs/open-run';
import { Tasks } from '../runs/tasks';
import { checkDelivery } from './check-delivery';
import { Findings } from './findings';
import { OrderFields, orderIn } from './order-fields';
import type { Source } from './source-choice';

export function Order({ source, onLeave }: { readonly source: Source; readonly onLeave: () => void }): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [progress, setProgress] = useState<Schemas['RunProgress']>();
  const check = useMutation({
    mutationFn: (fields: Fields) => checkDelivery(orderIn(fields, source), setProgress),
    onMutate: () => setProgress(undefined),
  });
  async function ingest(): Promise<void> {
    const fields = fieldsOf(form.current);
    const body = { ...orderIn(fields, source), review: fields.checked('review') };
    await openRun(api.POST('/api/v1/ingests', { body }));
  }
  return (
    <Panel
      title={source.name}
      actions={
        <Button variant="default" size="xs" onClick={onLeave}>
          {t('Choose another folder')}
        </Button>
      }
    >
      <form ref={form} onSubmit={(event) => check.mutate(submitted(event))} onChange={check.reset}>
        <Stack gap="sm">
          <OrderFields />
          <Group gap="xs">
            <Button type="submit" variant={check.data ? 'default' : 'filled'} loading={check.isPending}>
              {t('Check first')}
            </Button>
            <Action
              label={t('Start the ingest')}
              explanation={t(
                '“{name}” will be packaged and written to every store. A stored package cannot be deleted.',
                { name: source.name },
              )}
              look={check.data ? 'main' : 'plain'}
              perform={ingest}
            />
          </Group>
        </Stack>
      </form>
      {check.isPending && progress && <Tasks progress={progress} />}
      <Failure error={check.error} />
      {check.data && <Findings outcome={check.data} />}
    </Panel>
  );
}
