import { Group, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, bodyOf, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { moment } from '../../language/figures';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { type Column, Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { State } from '../../parts/state';
import { timingInWords } from './timing';

type Schedule = Schemas['Schedule'];

export function Schedules(): ReactNode {
  const query = useQuery({ queryKey: ['schedules'], queryFn: () => bodyOf(api.GET('/api/v1/schedules')) });
  const controls: Column<Schedule>[] = useMay()('schedules_change')
    ? [[t('Actions'), (schedule) => <Controls schedule={schedule} />]]
    : [];
  return (
    <Panel title={t('Schedules')}>
      <Loaded query={query}>
        {({ schedules }) => (
          <Listing
            rows={schedules}
            empty={t('Nothing to show yet.')}
            columns={[
              [t('Task'), ({ name }) => <b>{term(name)}</b>],
              [t('When'), timingInWords],
              [t('Next start'), ({ paused, nextStart }) => (paused ? <State of="paused" /> : moment(nextStart))],
              [
                t('Last run'),
                ({ lastRun }) =>
                  lastRun ? <Link href={`/runs/${lastRun.id}`}>{moment(lastRun.startedAt)}</Link> : '—',
              ],
              ...controls,
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Controls({ schedule }: { readonly schedule: Schedule }): ReactNode {
  const { name, paused, timeZone } = schedule;
  const params = { path: { name } };
  const explanation = `${term(name)}: ${timingInWords(schedule)}`;
  const example = (value: string): string => t('Such as {value}', { value });
  return (
    <Group gap="xs" wrap="nowrap">
      <Action
        label={t('Run now')}
        explanation={explanation}
        small
        perform={() => api.POST('/api/v1/schedules/{name}/trigger', { params })}
      />
      <Action
        label={paused ? t('Resume') : t('Pause')}
        explanation={explanation}
        small
        perform={() => api.POST(`/api/v1/schedules/{name}/${paused ? 'resume' : 'pause'}`, { params })}
      />
      <Action
        label={t('Edit')}
        confirmation={t('Save')}
        explanation={`${explanation}. ${t('What you leave empty stays as it is.')}`}
        small
        perform={(fields) =>
          api.PATCH('/api/v1/schedules/{name}', {
            params,
            body: fields.some('every', 'cron', 'timeZone', 'period', 'window', 'rate'),
          })
        }
      >
        <TextInput name="every" label={t('Interval')} description={example('30m, 6h, 7d')} />
        <TextInput name="cron" label={t('Or a cron expression')} description={example('0 2 * * *')} />
        <TextInput name="timeZone" label={t('Time zone')} placeholder={timeZone} />
        {name === 'fixity' && (
          <>
            <TextInput name="period" label={t('Check every copy within')} description={example('90d')} />
            <TextInput name="window" label={t('Only between these hours')} description={example('22:00-06:00')} />
            <TextInput name="rate" label={t('Speed limit')} description={t('Bytes a second, such as 50MB.')} />
          </>
        )}
      </Action>
    </Group>
  );
}
