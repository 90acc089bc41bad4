import { Checkbox, Group, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, bodyOf, type Schemas } from '../../api/client';
import { useMe } from '../../api/session';
import { term } from '../../language/terms';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import type { Fields } from '../../parts/fields';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { Secret } from '../../parts/secret';
import { State } from '../../parts/state';
import { Standing, standingIn } from './standing';

type Invited = Schemas['InvitedUser'];

export function Users(): ReactNode {
  const [invited, setInvited] = useState<Invited>();
  const query = useQuery({ queryKey: ['users'], queryFn: () => bodyOf(api.GET('/api/v1/users')) });
  const add = (fields: Fields): Promise<void> =>
    bodyOf(api.POST('/api/v1/users', { body: { name: fields.text('name'), ...standingIn(fields) } })).then(setInvited);
  return (
    <Page
      title={t('Users')}
      lead={t('Each person chooses their own password, through a link that works once.')}
      actions={
        <Action label={t('Add a user')} look="main" perform={add}>
          <TextInput name="name" label={t('User name')} required data-autofocus />
          <Standing />
        </Action>
      }
    >
      {invited && (
        <Secret
          about={t('Give this link to {name}. It is not shown again.', { name: invited.name })}
          value={location.origin + invited.invitation.link}
        />
      )}
      <Panel title={t('Who has access')}>
        <Loaded query={query}>
          {({ users }) => (
            <Listing
              rows={users}
              empty={t('Nothing to show yet.')}
              columns={[
                [t('Name'), ({ name }) => <b>{name}</b>],
                [t('Role'), ({ role }) => term(role)],
                [t('Depositors'), ({ depositors }) => depositors?.join(', ') ?? t('All')],
                [
                  t('State'),
                  ({ disabled, hasPassword }) => (
                    <State of={disabled ? 'disabled' : hasPassword ? 'active' : 'invited'} />
                  ),
                ],
                [t('Actions'), (user) => <Controls key={user.name} user={user} onInvited={setInvited} />],
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}

function Controls({
  user,
  onInvited,
}: {
  readonly user: Schemas['User'];
  readonly onInvited: (user: Invited) => void;
}): ReactNode {
  const params = { path: { name: user.name } };
  return (
    <Group gap="xs">
      <Action
        label={t('Edit')}
        subject={user.name}
        confirmation={t('Save')}
        small
        perform={(fields) =>
          api.PATCH('/api/v1/users/{name}', {
            params,
            body: { ...standingIn(fields), disabled: fields.checked('disabled') },
          })
        }
      >
        <Standing of={user} />
        <Checkbox name="disabled" label={t('Disabled')} defaultChecked={user.disabled} />
      </Action>
      {user.name !== useMe().name && (
        <Action
          label={t('Reset access')}
          explanation={t(
            'The password, sessions and tokens of {name} stop working, and you get a new link to hand over.',
            { name: user.name },
          )}
          look="danger"
          small
          perform={() => bodyOf(api.POST('/api/v1/users/{name}/reset', { params })).then(onInvited)}
        />
      )}
    </Group>
  );
}
