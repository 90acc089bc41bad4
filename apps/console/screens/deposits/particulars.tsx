import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { t } from '../../language/translate';
import type { Fields } from '../../parts/fields';

export function Particulars({ of }: { readonly of?: Schemas['Deposit'] }): ReactNode {
  return (
    <>
      <TextInput name="description" label={t('Description')} defaultValue={of?.description} required data-autofocus />
      <TextInput name="handedOverBy" label={t('Handed over by')} defaultValue={of?.handedOverBy} />
      <TextInput name="takenBy" label={t('Taken by')} defaultValue={of?.takenBy} />
      <TextInput name="place" label={t('Place of the hand-over')} defaultValue={of?.place} />
      <TextInput name="location" label={t('Location')} defaultValue={of?.location} />
      <TextInput name="dateIn" type="date" label={t('Date in')} defaultValue={of?.dateIn} />
    </>
  );
}

export function particularsIn(fields: Fields): Schemas['NewDeposit'] {
  return {
    description: fields.text('description'),
    place: fields.text('place'),
    location: fields.text('location'),
    ...fields.some('handedOverBy', 'takenBy', 'dateIn'),
  };
}
