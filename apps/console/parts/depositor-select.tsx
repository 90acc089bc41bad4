import { NativeSelect } from '@mantine/core';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf, type Schemas } from '../api/client';
import { t } from '../language/translate';

export function useDepositors(): UseQueryResult<Schemas['DepositorList']> {
  return useQuery({ queryKey: ['depositors'], queryFn: () => bodyOf(api.GET('/api/v1/depositors')) });
}

/** The field `depositor`. `blank` says what choosing none means. */
export function DepositorSelect({ blank }: { readonly blank: string }): ReactNode {
  const { data, error } = useDepositors();
  const depositors = data?.depositors.map(({ number, name }) => ({ value: number, label: `${number} ${name}` })) ?? [];
  return (
    <NativeSelect
      name="depositor"
      label={t('Depositor')}
      error={error?.message}
      data={[{ value: '', label: blank }, ...depositors]}
    />
  );
}
