import { Body, Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Caller } from '../../services/caller';
import { acceptHeldWorks, rejectWorks, retryWorks } from '../../services/held-works';
import { cancelRun } from '../../services/runs';
import { followRun, runNews, visibleRun, visibleRuns } from '../../services/visible-runs';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Gives, sendNews, WhileWanted } from '../http/send';
import { Reason, StartedRun } from '../schemas/common';
import { Decided, RunDetail, RunPage, RunProgress, RunQuery } from '../schemas/runs';

@Controller('runs')
export class RunsController {
  @Get()
  @Allow('auditor', 'own', 'The runs, newest first')
  @Answers(RunPage)
  list(@Asking() caller: Caller, @Query() query: RunQuery): Promise<RunPage> {
    return visibleRuns(caller, query);
  }

  @Get(':run')
  @Allow('auditor', 'own', 'A run or one work, with steps and problems')
  @Answers(RunDetail)
  show(@Asking() caller: Caller, @Param('run') run: string): Promise<RunDetail> {
    return visibleRun(caller, run);
  }

  @Get(':run/progress')
  @Allow('auditor', 'own', 'How far a run is')
  @Answers(RunProgress)
  progress(@Asking() caller: Caller, @Param('run') run: string): Promise<RunProgress> {
    return runNews(caller, run);
  }

  @Get(':run/live')
  @Allow('auditor', 'own', 'The same as server-sent events: `progress`, and at last `end`')
  @Gives('text/event-stream')
  live(
    @Asking() caller: Caller,
    @Param('run') run: string,
    @WhileWanted() signal: AbortSignal,
    @Res() response: Response,
  ): Promise<void> {
    return sendNews(response, followRun(caller, run, signal));
  }

  @Post(':run/cancel')
  @Allow('operator', 'own', 'Stop a run; what it has stored stays')
  @Answers(StartedRun, 202)
  cancel(@Asking() caller: Caller, @Param('run') run: string): Promise<StartedRun> {
    return cancelRun(caller, run);
  }

  @Post(':run/retry')
  @Allow('operator', 'own', 'Read held and rejected works again')
  @Answers(Decided, 202)
  retry(@Asking() caller: Caller, @Param('run') run: string): Promise<Decided> {
    return retryWorks(caller, run);
  }

  @Post(':run/accept')
  @Allow('operator', 'own', 'Store held works in spite of what holds them')
  @Answers(Decided, 202)
  accept(@Asking() caller: Caller, @Param('run') run: string, @Body() body: Reason): Promise<Decided> {
    return acceptHeldWorks(caller, run, body.reason);
  }

  @Post(':run/reject')
  @Allow('operator', 'own', 'Reject held works for good')
  @Answers(Decided, 202)
  reject(@Asking() caller: Caller, @Param('run') run: string, @Body() body: Reason): Promise<Decided> {
    return rejectWorks(caller, run, body.reason, 'held');
  }
}
