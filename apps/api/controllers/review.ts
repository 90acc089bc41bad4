import { Body, Controller, Get, Param, Post, Put, Query } from '@nestjs/common';
import { MAX_UPDATE_BYTES } from '../../../domain/revision/change';
import type { Caller } from '../../services/caller';
import { rejectWorks } from '../../services/held-works';
import { acceptOnReview, editOnReview } from '../../services/review';
import { visibleWorksInReview } from '../../services/visible-runs';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Bytes, TakesBytes, wholeFile } from '../http/receive';
import { FileName, Reason } from '../schemas/common';
import { Decided, NewTitle, Remark, ReviewList, WorkInReview } from '../schemas/runs';

@Controller('review')
export class ReviewController {
  @Get()
  @Allow('operator', 'own', 'The works that await a review')
  @Answers(ReviewList)
  async list(@Asking() caller: Caller): Promise<ReviewList> {
    return { packages: await visibleWorksInReview(caller) };
  }

  @Post(':run/accept')
  @Allow('operator', 'own', 'Let a work, or all of a run’s, go on to the stores')
  @Answers(Decided, 202)
  accept(@Asking() caller: Caller, @Param('run') run: string, @Body() body: Remark): Promise<Decided> {
    return acceptOnReview(caller, run, body.reason);
  }

  @Post(':run/reject')
  @Allow('operator', 'own', 'Reject a work, or all of a run’s, for good')
  @Answers(Decided, 202)
  async reject(@Asking() caller: Caller, @Param('run') run: string, @Body() body: Reason): Promise<Decided> {
    return rejectWorks(caller, run, body.reason, 'awaiting-review');
  }

  @Put(':run/title')
  @Allow('operator', 'own', 'Give a waiting work a minimal description')
  @Answers(WorkInReview)
  retitle(@Asking() caller: Caller, @Param('run') run: string, @Body() body: NewTitle): Promise<WorkInReview> {
    return editOnReview(caller, run, body);
  }

  @Put(':run/record')
  @Allow('operator', 'own', 'Replace a waiting work’s description, custody or rights')
  @TakesBytes()
  @Answers(WorkInReview)
  async redescribe(
    @Asking() caller: Caller,
    @Param('run') run: string,
    @Query() query: FileName,
    @Bytes() bytes: AsyncIterable<Buffer>,
  ): Promise<WorkInReview> {
    return editOnReview(caller, run, await wholeFile(query.name, bytes, MAX_UPDATE_BYTES));
  }
}
