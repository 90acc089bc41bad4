import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { api, bodyOf, type Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { DepositorSelect } from '../../parts/depositor-select';
import type { Fields } from '../../parts/fields';
import { Reason } from '../../parts/reason';
import { useFormats } from '../formats/held-formats';
import { targetName } from './goal';

const TARGETS = ['tiff', 'wav', 'ffv1', 'pdfa', 'jpeg', 'thumbnail', 'mp4'] as const;

function goalIn(fields: Fields): Schemas['MigrationDraft'] {
  const from = fields.optional('from');
  return {
    from: from === undefined ? undefined : [from],
    ...(fields.text('goal') === 'schema'
      ? { schema: 'dc' }
      : { to: fields.among('to', TARGETS)[0], derivatives: fields.checked('derivatives') }),
  };
}

async function draft(fields: Fields): Promise<void> {
  const start = fields.optional('start');
  const body = {
    ...goalIn(fields),
    ...fields.some('depositor', 'collection', 'query', 'reason', 'every'),
    start: start && new Date(start).toISOString(),
  };
  navigate(`/migrations/${(await bodyOf(api.POST('/api/v1/migrations', { body }))).id}`);
}

export function Draft(): ReactNode {
  return (
    <Action
      label={t('Draft a plan')}
      explanation={t('A draft changes nothing. It shows how much the plan would cover.')}
      look="main"
      perform={draft}
    >
      <Goal />
      <DepositorSelect blank={t('All')} />
      <TextInput name="collection" label={t('Collection')} />
      <TextInput name="query" label={t('Only packages that match this search')} />
      <Reason required={false} />
      <details>
        <summary>{t('More options')}</summary>
        <TextInput name="start" type="datetime-local" max="9999-12-31T23:59" label={t('Not before')} mt="xs" />
        <TextInput
          name="every"
          label={t('Takes in later arrivals every')}
          description={t('Such as {value}', { value: '7d' })}
          mt="xs"
        />
      </details>
    </Action>
  );
}

function Goal(): ReactNode {
  const [goal, setGoal] = useState('format');
  return (
    <>
      <NativeSelect
        name="goal"
        label={t('What to migrate')}
        value={goal}
        onChange={({ target }) => setGoal(target.value)}
        data={[
          { value: 'format', label: t('Files, to another format') },
          { value: 'schema', label: t('Records, to qualified Dublin Core') },
        ]}
        data-autofocus
      />
      {goal === 'format' ? (
        <Formats />
      ) : (
        <NativeSelect
          name="from"
          label={t('From the schema')}
          data={[
            { value: '', label: t('MARC and MODS') },
            { value: 'marc', label: 'MARC' },
            { value: 'mods', label: 'MODS' },
          ]}
        />
      )}
    </>
  );
}

function Formats(): ReactNode {
  const { data, error } = useFormats();
  const held =
    data?.formats.map(({ puid, name, version = '' }) => ({ value: puid, label: `${name} ${version} (${puid})` })) ?? [];
  return (
    <>
      <NativeSelect name="from" label={t('From the format')} data={['', ...held]} error={error?.message} required />
      <NativeSelect
        name="to"
        label={t('To the format')}
        data={TARGETS.map((value) => ({ value, label: targetName(value) }))}
      />
      <Checkbox name="derivatives" label={t('Derivatives too, besides the masters')} />
    </>
  );
}
