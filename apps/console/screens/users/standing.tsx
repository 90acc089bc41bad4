import { NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { ROLES } from '../../api/session';
import { choices } from '../../language/terms';
import { t } from '../../language/translate';
import type { Fields } from '../../parts/fields';

export function Standing({ of }: { readonly of?: Schemas['User'] }): ReactNode {
  return (
    <>
      <NativeSelect
        name="role"
        label={t('Role')}
        description={t(
          'A reader searches and downloads. An auditor also reads events and reports. An operator also ingests and runs checks. An admin also approves and manages.',
        )}
        data={choices(ROLES)}
        defaultValue={of?.role}
      />
      <TextInput
        name="depositors"
        label={t('Only these depositors')}
        description={t('Their numbers, with commas between. Empty means all.')}
        defaultValue={of?.depositors?.join(', ')}
      />
    </>
  );
}

export function standingIn(fields: Fields): Omit<Schemas['NewUser'], 'name'> {
  const [role = 'reader'] = fields.among('role', ROLES);
  return {
    role,
    depositors:
      fields
        .optional('depositors')
        ?.split(/[\s,;]+/)
        .filter(Boolean) ?? null,
  };
}
