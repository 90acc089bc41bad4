import { Body, Controller, Get, Param, Post, Put, Query } from '@nestjs/common';
import { MAX_UPDATE_BYTES } from '../../../domain/revision/change';
import type { Caller } from '../../services/caller';
import { startMetadataUpdate, startMetadataUpdates } from '../../services/metadata';
import { orderAttachment } from '../../services/orders';
import { revisionOutcome } from '../../services/revisions';
import { endedRun } from '../../services/visible-runs';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Bytes, TakesBytes, wholeFile } from '../http/receive';
import { WhileWanted } from '../http/send';
import { FileName, StartedRun } from '../schemas/common';
import { AttachmentOrder } from '../schemas/packages';
import { RevisionOutcome } from '../schemas/runs';

@Controller()
export class RevisionsController {
  @Put('packages/:package/metadata')
  @Allow('operator', 'all', 'Replace a package’s description, custody or rights')
  @TakesBytes()
  @Answers(StartedRun, 202)
  async update(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Query() query: FileName,
    @Bytes() bytes: AsyncIterable<Buffer>,
  ): Promise<StartedRun> {
    return startMetadataUpdate(caller, reference, await wholeFile(query.name, bytes, MAX_UPDATE_BYTES));
  }

  @Post('packages/:package/attachments')
  @Allow('operator', 'all', 'Put a file that was converted by hand in its source’s place')
  @Answers(StartedRun, 202)
  attach(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Body() body: AttachmentOrder,
    @WhileWanted() signal: AbortSignal,
  ): Promise<StartedRun> {
    return orderAttachment(caller, { ...body, reference }, signal);
  }

  @Post('revisions')
  @Allow('operator', 'all', 'Replace the descriptions of many packages, from a CSV')
  @TakesBytes()
  @Answers(StartedRun, 202)
  async updateMany(
    @Asking() caller: Caller,
    @Query() query: FileName,
    @Bytes() bytes: AsyncIterable<Buffer>,
  ): Promise<StartedRun> {
    return startMetadataUpdates(caller, await wholeFile(query.name, bytes, MAX_UPDATE_BYTES));
  }

  @Get('revisions/:run')
  @Allow('auditor', 'all', 'What came of such a run')
  @Answers(RevisionOutcome)
  async outcome(@Asking() caller: Caller, @Param('run') run: string): Promise<RevisionOutcome> {
    return revisionOutcome(caller, await endedRun(caller, run, 'revision'));
  }
}
