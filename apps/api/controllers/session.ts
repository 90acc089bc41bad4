import { Body, Controller, Delete, Get, HttpCode, Post, Put, Res } from '@nestjs/common';
import type { Response } from 'express';
import { VERSION } from '../../../infra/installation';
import type { Caller } from '../../services/caller';
import { acceptInvitation, changePassword, logIn, logOut, type Session, type Visitor } from '../../services/logins';
import { viewOfUser } from '../../services/users';
import { clearSessionCookie, sessionSecretOf, setSessionCookie } from '../access/cookie';
import { Asking, Visiting } from '../access/guard';
import { Allow, Open } from '../access/permission';
import { Answers } from '../http/answers';
import { Acceptance, Login, Me, NewPassword } from '../schemas/users';

@Controller('session')
export class SessionController {
  @Post()
  @Open('Log in, and get the session’s cookie')
  @Answers(Me)
  async logIn(
    @Visiting() visitor: Visitor,
    @Body() body: Login,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Me> {
    return opened(visitor, await logIn(visitor, body), response);
  }

  @Post('invitation')
  @Open('Take up a one-time link: choose a password, and log in')
  @Answers(Me)
  async accept(
    @Visiting() visitor: Visitor,
    @Body() body: Acceptance,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Me> {
    return opened(visitor, await acceptInvitation(visitor, body), response);
  }

  @Get()
  @Allow('reader', 'own', 'Who am I?')
  @Answers(Me)
  me(@Asking() caller: Caller): Me {
    return meOf(caller, caller);
  }

  @Put('password')
  @Allow('reader', 'own', 'Choose a new password, and end my other sessions')
  @Answers(Me)
  async changePassword(
    @Asking() caller: Caller,
    @Visiting() visitor: Visitor,
    @Body() body: NewPassword,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Me> {
    return opened(visitor, await changePassword(visitor, caller.user, body), response);
  }

  @Delete()
  @Allow('reader', 'own', 'Log out')
  @HttpCode(204)
  async logOut(@Asking() caller: Caller, @Res({ passthrough: true }) response: Response): Promise<void> {
    await logOut(caller, sessionSecretOf(response.req));
    clearSessionCookie(response);
  }
}

function opened(visitor: Visitor, session: Session, response: Response): Me {
  setSessionCookie(response, session.secret);
  return meOf(visitor, session);
}

function meOf({ archive }: Pick<Visitor, 'archive'>, { user }: Pick<Session, 'user'>): Me {
  return { ...viewOfUser(user), institution: archive.settings.institution, version: VERSION };
}
