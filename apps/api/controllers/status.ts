import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Caller } from '../../services/caller';
import { diagnose } from '../../services/doctor';
import { checkHealth } from '../../services/health';
import type { Visitor } from '../../services/logins';
import { statusOf } from '../../services/status';
import { Asking, Visiting } from '../access/guard';
import { Allow, Open } from '../access/permission';
import { Answers } from '../http/answers';
import { Gives } from '../http/send';
import { metricsOf } from '../metrics';
import { Diagnosis, Health, Status } from '../schemas/keeping';

@Controller()
export class StatusController {
  @Get('healthz')
  @Open('Whether the server and its catalogue answer')
  @Answers(Health)
  health(@Visiting() visitor: Visitor): Promise<Health> {
    return checkHealth(visitor.archive);
  }

  @Get('metrics')
  @Allow('auditor', 'all', 'The status, for Prometheus')
  @Gives('text/plain')
  async metrics(@Asking() caller: Caller, @Res() response: Response): Promise<void> {
    response.type('text/plain; version=0.0.4').send(metricsOf(await statusOf(caller)));
  }

  @Get('doctor')
  @Allow('admin', 'all', 'The services and tools of the server’s machine')
  @Answers(Diagnosis)
  doctor(@Asking() caller: Caller): Promise<Diagnosis> {
    return diagnose(caller.archive.settings);
  }

  @Get('status')
  @Allow('auditor', 'all', 'Is everything safe?')
  @Answers(Status)
  show(@Asking() caller: Caller): Promise<Status> {
    return statusOf(caller);
  }
}
