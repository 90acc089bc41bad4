import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { orderIngest } from '../../services/orders';
import { takeVisibleCheck, visibleHeldWorks } from '../../services/visible-runs';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { StartedRun } from '../schemas/common';
import { CheckOrder, CheckOutcome, HeldList, IngestOrder } from '../schemas/runs';

@Controller()
export class IngestController {
  @Post('ingests')
  @Allow('operator', 'own', 'Start an ingest')
  @Answers(StartedRun, 202)
  start(@Asking() caller: Caller, @Body() body: IngestOrder): Promise<StartedRun> {
    return orderIngest(caller, body);
  }

  @Get('held-works')
  @Allow('operator', 'own', 'The works that are held, of every ingest')
  @Answers(HeldList)
  async held(@Asking() caller: Caller): Promise<HeldList> {
    return { packages: await visibleHeldWorks(caller) };
  }

  @Post('checks')
  @Allow('operator', 'own', 'Start a check, which stores nothing')
  @Answers(StartedRun, 202)
  check(@Asking() caller: Caller, @Body() body: CheckOrder): Promise<StartedRun> {
    return orderIngest(caller, { ...body, checkOnly: true });
  }

  @Post('checks/:run/outcome')
  @Allow('operator', 'own', 'Take the findings of a check that has ended; its run is then gone')
  @Answers(CheckOutcome)
  takeCheck(@Asking() caller: Caller, @Param('run') run: string): Promise<CheckOutcome> {
    return takeVisibleCheck(caller, run);
  }
}
