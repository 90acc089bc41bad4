import { Body, Controller, Delete, Get, HttpCode, Param, Patch, Post } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { listTokens, revokeToken } from '../../services/tokens';
import { addUser, changeUser, resetUser, summariseUsers } from '../../services/users';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { InvitedUser, NewUser, TokenList, User, UserChange, UserList } from '../schemas/users';

@Controller('users')
export class UsersController {
  @Get()
  @Allow('admin', 'all', 'The users')
  @Answers(UserList)
  async list(@Asking() caller: Caller): Promise<UserList> {
    return { users: await summariseUsers(caller) };
  }

  @Post()
  @Allow('admin', 'all', 'Add a user, and get their one-time link')
  @Answers(InvitedUser, 201)
  add(@Asking() caller: Caller, @Body() body: NewUser): Promise<InvitedUser> {
    return addUser(caller, body);
  }

  @Patch(':name')
  @Allow('admin', 'all', 'Change a user’s role or limit, or disable the user')
  @Answers(User)
  change(@Asking() caller: Caller, @Param('name') name: string, @Body() body: UserChange): Promise<User> {
    return changeUser(caller, name, body);
  }

  @Post(':name/reset')
  @Allow('admin', 'all', 'Withdraw a user’s password, sessions and tokens, and get a one-time link')
  @Answers(InvitedUser)
  reset(@Asking() caller: Caller, @Param('name') name: string): Promise<InvitedUser> {
    return resetUser(caller, name);
  }

  @Get(':name/tokens')
  @Allow('admin', 'all', 'A user’s tokens')
  @Answers(TokenList)
  async tokens(@Asking() caller: Caller, @Param('name') name: string): Promise<TokenList> {
    return { tokens: await listTokens(caller, name) };
  }

  @Delete(':name/tokens/:id')
  @Allow('admin', 'all', 'Revoke a user’s token')
  @HttpCode(204)
  revoke(@Asking() caller: Caller, @Param('name') name: string, @Param('id') id: string): Promise<void> {
    return revokeToken(caller, name, id);
  }
}
