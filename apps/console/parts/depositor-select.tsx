import { NativeSelect } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../api/client';
import { t } from '../language/translate';

/** The field `depositor`. `blank` says what choosing none means. */
export function DepositorSelect({ blank }: { readonly blank: string }): ReactNode {
  const { data, error } = useQuery({ queryKey: ['depositors'], queryFn: () => bodyOf(api.GET('/api/v1/depositors')) });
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
