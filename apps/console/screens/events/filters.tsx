import { Button, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ParametersOf } from '../../api/client';
import { choices } from '../../language/terms';
import { t } from '../../language/translate';
import { type Fields, submitted } from '../../parts/fields';
import { Period, periodIn } from '../../parts/period';

export type EventCriteria = NonNullable<ParametersOf<'/api/v1/events.csv'>['query']>;

const OUTCOMES = ['success', 'warning', 'failure', 'not performed'] as const;

const TYPES = `administration, appraisal, capture, creation, deletion, dissemination, filename change, fixity check,
  format identification, identifier assignment, information package creation, ingestion, message digest calculation,
  metadata extraction, migration, normalization, policy assignment, quarantine, recovery, replication, validation,
  virus check, METADATA_CREATION, METADATA_MODIFICATION, METADATA_TRANSFORMATION, METADATA_DELETION,
  STRUCTMAP_CREATION, STRUCTMAP_MODIFICATION, STRUCTMAP_TRANSFORMATION, STRUCTMAP_DELETION`.split(/,\s+/);

function criteriaOf(fields: Fields): EventCriteria {
  const [outcome] = fields.among('outcome', OUTCOMES);
  return { ...fields.some('type', 'agent', 'package'), ...periodIn(fields), outcome };
}

export function Filters({ onApply }: { readonly onApply: (criteria: EventCriteria) => void }): ReactNode {
  const any = { value: '', label: t('All') };
  return (
    <form className="filters broad" onSubmit={(event) => onApply(criteriaOf(submitted(event)))}>
      <NativeSelect
        name="type"
        label={t('Type')}
        data={[any, ...choices(TYPES).sort((one, other) => one.label.localeCompare(other.label))]}
      />
      <NativeSelect name="outcome" label={t('Outcome')} data={[any, ...choices(OUTCOMES)]} />
      <TextInput name="agent" label={t('Agent')} />
      <TextInput name="package" label={t('Package')} />
      <Period />
      <Button type="submit">{t('Filter')}</Button>
    </form>
  );
}
