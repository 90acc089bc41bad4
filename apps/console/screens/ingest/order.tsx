import { Button, Checkbox, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { api, bodyOf, type Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { DepositorSelect } from '../../parts/depositor-select';
import { type Fields, fieldsOf, submitted } from '../../parts/fields';
import { Failure } from '../../parts/notice';
import { Panel } from '../../parts/panel';
import { Tasks } from '../runs/tasks';
import { checkDelivery } from './check-delivery';
import { Findings } from './findings';
import type { Source } from './source-choice';

export function Order({ source, onLeave }: { readonly source: Source; readonly onLeave: () => void }): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [progress, setProgress] = useState<Schemas['RunProgress']>();
  const check = useMutation({
    mutationFn: (fields: Fields) => checkDelivery(orderOf(source, fields), setProgress),
    onMutate: () => setProgress(undefined),
  });
  async function ingest(): Promise<void> {
    const fields = fieldsOf(form.current);
    const body = { ...orderOf(source, fields), review: fields.checked('review') };
    navigate(`/runs/${(await bodyOf(api.POST('/api/v1/ingests', { body }))).id}`);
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
          <div className="columns narrow">
            <DepositorSelect blank={t('Default')} />
            <NativeSelect
              name="profile"
              label={t('Profile')}
              data={[
                { value: '', label: t('Default') },
                { value: 'library', label: t('Library') },
                { value: 'media-art', label: t('Media art') },
              ]}
            />
            <TextInput name="fonds" label={t('Fonds')} />
            <TextInput name="collection" label={t('Collection')} />
            <TextInput name="deposit" label={t('Deposit number')} inputMode="numeric" />
          </div>
          <TextInput name="title" label={t('Title, if the work has no record')} />
          <Checkbox name="each" label={t('Each subfolder is a work')} />
          <Checkbox name="review" label={t('Wait for a review before storing')} />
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

function orderOf({ path }: Source, fields: Fields): Schemas['CheckOrder'] {
  return {
    sources: [path],
    each: fields.checked('each'),
    ...fields.some('depositor', 'profile', 'fonds', 'collection', 'deposit', 'title'),
  };
}
