import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import type { Fields } from '../../parts/fields';
import { openRun } from '../runs/open-run';

/** Of the whole archive, or of one package. */
export function StartCampaign({ packageId }: { readonly packageId?: string }): ReactNode {
  async function start(fields: Fields): Promise<void> {
    const body = { ...fields.some('store', 'rate'), package: packageId, repair: fields.checked('repair') };
    await openRun(api.POST('/api/v1/campaigns', { body }));
  }
  return (
    <Action
      label={packageId ? t('Check now') : t('Start a campaign')}
      look={packageId ? 'plain' : 'main'}
      small={packageId !== undefined}
      perform={start}
    >
      <StoreSelect />
      <TextInput name="rate" label={t('Speed limit')} description={t('Bytes a second, such as 50MB.')} />
      <Checkbox name="repair" label={t('Repair what is damaged')} defaultChecked />
    </Action>
  );
}

function StoreSelect(): ReactNode {
  const { data, error } = useQuery({ queryKey: ['stores'], queryFn: () => bodyOf(api.GET('/api/v1/stores')) });
  const names = data?.stores.filter(({ state }) => state === 'online').map(({ name }) => name) ?? [];
  return (
    <NativeSelect
      name="store"
      label={t('Store')}
      error={error?.message}
      data={[{ value: '', label: t('All') }, ...names]}
    />
  );
}
