import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { api, bodyOf } from '../../api/client';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { DepositorSelect } from '../../parts/depositor-select';
import type { Fields } from '../../parts/fields';
import { Reason } from '../../parts/reason';
import { targetName } from './goal';

const TARGETS = ['tiff', 'wav', 'ffv1', 'pdfa', 'jpeg', 'thumbnail', 'mp4'] as const;

async function draft(fields: Fields): Promise<void> {
  const body = {
    from: [fields.text('from')],
    to: fields.among('to', TARGETS)[0],
    derivatives: fields.checked('derivatives'),
    ...fields.some('depositor', 'collection', 'query', 'reason'),
  };
  navigate(`/migrations/${(await bodyOf(api.POST('/api/v1/migrations', { body }))).id}`);
}

export function Draft(): ReactNode {
  const { data, error } = useQuery({ queryKey: ['formats'], queryFn: () => bodyOf(api.GET('/api/v1/formats')) });
  const held =
    data?.formats.map(({ puid, name, version = '' }) => ({ value: puid, label: `${name} ${version} (${puid})` })) ?? [];
  return (
    <Action
      label={t('Draft a plan')}
      explanation={t('A draft changes nothing. It shows how much the plan would cover.')}
      look="main"
      perform={draft}
    >
      <NativeSelect name="from" label={t('From the format')} data={['', ...held]} error={error?.message} required />
      <NativeSelect
        name="to"
        label={t('To the format')}
        data={TARGETS.map((value) => ({ value, label: targetName(value) }))}
      />
      <Checkbox name="derivatives" label={t('Derivatives too, besides the masters')} />
      <DepositorSelect blank={t('All')} />
      <TextInput name="collection" label={t('Collection')} />
      <TextInput name="query" label={t('Only packages that match this search')} />
      <Reason required={false} />
    </Action>
  );
}
