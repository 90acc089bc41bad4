import { Anchor, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, bodyOf, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { count } from '../../language/figures';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Dialog } from '../../parts/dialog';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Panel } from '../../parts/panel';
import { SendFile } from '../../parts/send-file';
import { State } from '../../parts/state';

type Plan = Schemas['PlanList']['plans'][number];

const labelOf = ({ name, version }: Plan): string => `${name} ${version}`;

export function Plans(): ReactNode {
  const [shown, setShown] = useState<Plan>();
  const mayChange = useMay()('plans_approve');
  const query = useQuery({ queryKey: ['plans'], queryFn: () => bodyOf(api.GET('/api/v1/plans')) });
  return (
    <Panel
      title={t('Preservation plans')}
      actions={
        mayChange && (
          <SendFile
            label={t('Add a plan')}
            explanation={t('Give a plan, or a new version of one, in YAML. It has no effect until it is approved.')}
            send={(name, body) => api.POST('/api/v1/plans', { params: { query: { name } }, ...body })}
          />
        )
      }
    >
      <Loaded query={query}>
        {({ plans }) => (
          <Listing
            rows={plans}
            empty={t('Nothing to show yet.')}
            columns={[
              [
                t('Plan'),
                (plan) => (
                  <Anchor component="button" size="sm" onClick={() => setShown(plan)}>
                    {labelOf(plan)}
                  </Anchor>
                ),
                'whole',
              ],
              [t('State'), ({ status }) => <State of={status} />],
              [
                t('Approved by'),
                (plan) =>
                  mayChange && plan.status === 'awaiting approval' ? <Approve plan={plan} /> : plan.approvedBy,
              ],
              [t('Depositors'), ({ depositors }) => depositors.join(', ')],
              [t('Packages'), ({ packages }) => count(packages), 'figure'],
            ]}
          />
        )}
      </Loaded>
      <Dialog title={shown ? labelOf(shown) : ''} opened={shown !== undefined} onClose={() => setShown(undefined)} wide>
        {shown && <Rules plan={shown} />}
      </Dialog>
    </Panel>
  );
}

function Approve({ plan }: { readonly plan: Plan }): ReactNode {
  const { name, version } = plan;
  return (
    <Action
      label={t('Approve')}
      explanation={t('“{label}” rules the works that come from now on.', { label: labelOf(plan) })}
      look="main"
      small
      perform={(fields) =>
        api.POST('/api/v1/plans/{name}/approve', {
          params: { path: { name } },
          body: { version, ...fields.some('by') },
        })
      }
    >
      <TextInput name="by" label={t('Who decided it, if not you')} data-autofocus />
    </Action>
  );
}

function Rules({ plan: { name, version } }: { readonly plan: Plan }): ReactNode {
  const query = useQuery({
    queryKey: ['plan', name, version],
    queryFn: () => bodyOf(api.GET('/api/v1/plans/{name}', { params: { path: { name }, query: { version } } })),
  });
  return (
    <Loaded query={query}>
      {({ rules }) => (
        <Listing
          rows={rules}
          empty={t('Nothing to show yet.')}
          columns={[
            [t('Files'), ({ description }) => description],
            [t('Risk'), ({ risk }) => <State of={risk} />],
            [t('Plan'), ({ action, to }) => actionInWords(action, to), 'whole'],
          ]}
        />
      )}
    </Loaded>
  );
}

export function actionInWords(action: string, target?: string): string {
  return [term(action), target?.toUpperCase()].filter(Boolean).join(' → ');
}
