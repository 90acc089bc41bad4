import { Body, Controller, Delete, Get, HttpCode, Param, Post } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { issueToken, listTokens, revokeToken } from '../../services/tokens';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { IssuedToken, NewToken, TokenList } from '../schemas/users';

@Controller('tokens')
export class TokensController {
  @Get()
  @Allow('reader', 'own', 'My API tokens')
  @Answers(TokenList)
  async list(@Asking() caller: Caller): Promise<TokenList> {
    return { tokens: await listTokens(caller, caller.user.name) };
  }

  @Post()
  @Allow('reader', 'own', 'Make a token that may do what I may')
  @Answers(IssuedToken, 201)
  issue(@Asking() caller: Caller, @Body() body: NewToken): Promise<IssuedToken> {
    return issueToken(caller, caller.user.name, body);
  }

  @Delete(':id')
  @Allow('reader', 'own', 'Revoke one of my tokens')
  @HttpCode(204)
  revoke(@Asking() caller: Caller, @Param('id') id: string): Promise<void> {
    return revokeToken(caller, caller.user.name, id);
  }
}
