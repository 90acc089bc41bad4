import { Button, Group, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, bodyOf } from '../../api/client';
import { count } from '../../language/figures';
import { t } from '../../language/translate';
import { Facts } from '../../parts/facts';
import { type Fields, submitted } from '../../parts/fields';
import { Failure, Notice } from '../../parts/notice';
import { Panel } from '../../parts/panel';
import { Problems } from '../../parts/problems';

export function Verification(): ReactNode {
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: (fields: Fields) => bodyOf(api.GET('/api/v1/audit', { params: { query: fields.some('against') } })),
  });
  return (
    <Panel title={t('Has the log been altered?')}>
      <form onSubmit={(event) => mutate(submitted(event))}>
        <Group align="end" gap="xs">
          <TextInput
            name="against"
            label={t('A digest that you kept from an earlier verification (optional)')}
            flex="1 1 16rem"
          />
          <Button type="submit" variant="default" loading={isPending}>
            {t('Verify the log')}
          </Button>
        </Group>
      </form>
      <Failure error={error} />
      {data && (
        <>
          <Notice tone={data.intact ? 'good' : 'bad'}>
            <b>{data.intact ? t('The log is intact.') : t('The log does not pass verification.')}</b>
          </Notice>
          <Facts
            of={[
              [t('Sealed events'), count(data.sealed)],
              [t('Not sealed yet'), count(data.unsealed)],
              [t('Stores'), data.stores.join(', ')],
              [t('Your digest is of segment'), data.keptSegment],
              [t('Digest to keep'), data.newest && <code>{data.newest.sha256}</code>],
            ]}
          />
          <Problems of={data.problems} />
        </>
      )}
    </Panel>
  );
}
