import { type Command, Option } from 'commander';
import { UsageError } from '../../../domain/failures';
import { ROLES } from '../../../domain/users/user';
import type { Context } from '../../services/context';
import { issueToken, listTokens, revokeToken } from '../../services/tokens';
import { addUser, changeUser, type InvitedUser, resetUser, summariseUsers, type UserView } from '../../services/users';
import { positiveNumber, repeated } from '../arguments';
import type { Call, Definition } from '../call';
import { instant, table } from '../layout';
import { withArchive } from '../session';

interface Options {
  role?: string;
  depositor?: string[];
  allDepositors?: true;
}

export const define: Definition = (command, call) => {
  const show = (change: (context: Context) => Promise<UserView>): Promise<void> =>
    withArchive(call, async (context) => {
      const user = await change(context);
      call.answer(user, () => userTable([user]));
    });
  const invite = (change: (context: Context) => Promise<InvitedUser>): Promise<void> =>
    withArchive(call, async (context) => {
      const user = await change(context);
      const advice = 'To choose a password, the user opens this at the address of "legajo serve", within three days:';
      call.answer(user, () => [...userTable([user]), '', advice, user.invitation.link]);
    });

  command
    .command('list', { isDefault: true })
    .description('the users, with their roles and limits')
    .action(() =>
      withArchive(call, async (context) => {
        const users = await summariseUsers(context);
        call.answer({ users }, () => (users.length === 0 ? ['There are no users.'] : userTable(users)));
      }),
    );

  withStanding(command.command('add'))
    .description('add a user, who is a reader unless told, and print a one-time link')
    .action((name: string, { role, depositor }: Options) =>
      invite((context) => addUser(context, { name, role, depositors: depositor })),
    );

  withStanding(command.command('set'))
    .description('change a user’s role or limit')
    .addOption(new Option('--all-depositors', 'lift the limit').conflicts('depositor'))
    .action((name: string, { role, depositor, allDepositors }: Options) => {
      if (role === undefined && !depositor && !allDepositors)
        throw new UsageError('bad-call', 'Say what to change: --role, --depositor or --all-depositors.');
      return show((context) => changeUser(context, name, { role, depositors: allDepositors ? null : depositor }));
    });

  command
    .command('disable')
    .description('shut a user out, and end their sessions and tokens')
    .argument('<name>')
    .action((name: string) => show((context) => changeUser(context, name, { disabled: true })));

  command
    .command('enable')
    .description('let a disabled user in again')
    .argument('<name>')
    .action((name: string) => show((context) => changeUser(context, name, { disabled: false })));

  command
    .command('reset')
    .description('withdraw a user’s password, sessions and tokens, and print a one-time link')
    .argument('<name>')
    .action((name: string) => invite((context) => resetUser(context, name)));

  defineTokens(command.command('token').description('tokens for programs that call the API'), call);
};

function defineTokens(command: Command, call: Call): void {
  command
    .command('add')
    .description('print a new token, which may do what its user may')
    .argument('<name>', 'the user')
    .argument('<label>', 'what it is for')
    .option('--days <n>', 'how long it lasts (default: until it is revoked)', positiveNumber)
    .action((name: string, label: string, { days }: { days?: number }) =>
      withArchive(call, async (context) => {
        const { id, secret, expiresAt } = await issueToken(context, name, { label, days });
        call.answer({ id, label, secret, expiresAt }, () => [secret]);
      }),
    );

  command
    .command('list')
    .description('a user’s tokens')
    .argument('<name>', 'the user')
    .action((name: string) =>
      withArchive(call, async (context) => {
        const tokens = await listTokens(context, name);
        const rows = tokens.map(({ id, label, expiresAt, lastUsedAt }) => {
          return [id, instant(expiresAt ?? undefined), instant(lastUsedAt ?? undefined), label];
        });
        call.answer({ tokens }, () => table([['ID', 'LAPSES', 'LAST USED', 'LABEL'], ...rows]));
      }),
    );

  command
    .command('revoke')
    .description('make a token useless, at once')
    .argument('<name>', 'the user')
    .argument('<id>', 'the token’s identifier')
    .action((name: string, id: string) =>
      withArchive(call, async (context) => {
        await revokeToken(context, name, id);
        call.answer({ revoked: id }, () => [`Token ${id} is revoked.`]);
      }),
    );
}

function withStanding(command: Command): Command {
  return command
    .argument('<name>')
    .option('--role <role>', ROLES.join(', '))
    .option('--depositor <depositor>', 'show the user only this one, by number or name; repeat it for more', repeated);
}

function userTable(users: readonly UserView[]): string[] {
  return table([
    ['NAME', 'ROLE', 'DEPOSITORS', 'STATE'],
    ...users.map(({ name, role, depositors, disabled, hasPassword }) => {
      return [
        name,
        role,
        depositors?.join(', ') ?? 'all',
        disabled ? 'disabled' : hasPassword ? 'active' : 'no password',
      ];
    }),
  ]);
}
