import { Checkbox, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { ROLES } from '../../api/session';
import { choices } from '../../language/terms';
import { t } from '../../language/translate';
import { useDepositors } from '../../parts/depositor-select';
import type { Fields } from '../../parts/fields';
import { Loaded } from '../../parts/loaded';

export function Standing({ of }: { readonly of?: Schemas['User'] }): ReactNode {
  const query = useDepositors();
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
      <fieldset className="choices">
        <legend>{t('Only these depositors. With none ticked, all.')}</legend>
        <Loaded query={query}>
          {({ depositors }) =>
            depositors.map(({ number, name }) => (
              <Checkbox
                key={number}
                name="depositors"
                value={number}
                label={`${number} ${name}`}
                defaultChecked={of?.depositors?.includes(number)}
              />
            ))
          }
        </Loaded>
        {query.data && <input type="hidden" name="listed" />}
      </fieldset>
    </>
  );
}

export function standingIn(fields: Fields): Omit<Schemas['NewUser'], 'name'> {
  const [role = 'reader'] = fields.among('role', ROLES);
  const depositors = fields.all('depositors');
  // Until the list has come, that none is ticked is nobody's choice, and must not lift a limit.
  if (!fields.checked('listed')) throw new Error(t('The depositors have not been loaded yet.'));
  return { role, depositors: depositors.length > 0 ? depositors : null };
}
