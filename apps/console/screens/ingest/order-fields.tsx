import { Checkbox, NativeSelect, Stack, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { choices } from '../../language/terms';
import { t } from '../../language/translate';
import { DepositorSelect } from '../../parts/depositor-select';
import type { Fields } from '../../parts/fields';
import type { Source } from './source-choice';

const KINDS = ['work', 'serial', 'multivolume', 'listing', 'interactive', 'installation'] as const;

export function OrderFields(): ReactNode {
  return (
    <>
      <div className="columns narrow">
        <DepositorSelect blank={t('Default')} />
        <NativeSelect
          name="profile"
          label={t('Profile')}
          data={[{ value: '', label: t('Default') }, ...choices(['library', 'media-art'])]}
        />
        <NativeSelect name="kind" label={t('Kind of holding')} data={choices(KINDS)} />
        <TextInput name="fonds" label={t('Fonds')} />
        <TextInput name="collection" label={t('Collection')} />
      </div>
      <TextInput name="title" label={t('Title, if the work has no record')} />
      <Checkbox name="each" label={t('Each subfolder is a work')} />
      <Checkbox name="review" label={t('Wait for a review before storing')} />
      <details>
        <summary>{t('More options')}</summary>
        <Stack gap="sm" mt="xs">
          <div className="columns narrow">
            <TextInput name="deposit" label={t('Deposit number')} inputMode="numeric" />
            <TextInput name="medium" label={t('Label of the medium, in that deposit')} />
          </div>
          <Checkbox name="strict" label={t('Reject a work for what would otherwise be a warning')} />
          <Checkbox name="again" label={t('Store it even if the archive has it already')} />
        </Stack>
      </details>
    </>
  );
}

export function orderIn(fields: Fields, { path }: Source): Schemas['CheckOrder'] {
  return {
    sources: [path],
    kind: fields.among('kind', KINDS)[0],
    each: fields.checked('each'),
    strict: fields.checked('strict'),
    again: fields.checked('again'),
    ...fields.some('depositor', 'profile', 'fonds', 'collection', 'deposit', 'medium', 'title'),
  };
}
