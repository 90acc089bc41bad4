import { Controller, Get, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import { verifyLog } from '../../services/audit';
import type { Caller } from '../../services/caller';
import { visibleEvents, visibleEventsAsCsv } from '../../services/visible-events';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Gives, sendText, WhileWanted } from '../http/send';
import { AuditOrder, EventCriteria, EventPage, EventQuery, LogVerdict } from '../schemas/audit';

@Controller()
export class EventsController {
  @Get('events')
  @Allow('auditor', 'own', 'The event log')
  @Answers(EventPage)
  list(@Asking() caller: Caller, @Query() query: EventQuery): Promise<EventPage> {
    return visibleEvents(caller, query);
  }

  @Get('events.csv')
  @Allow('auditor', 'own', 'Every event that matches, as CSV')
  @Gives('text/csv')
  csv(@Asking() caller: Caller, @Query() query: EventCriteria, @Res() response: Response): Promise<void> {
    return sendText(response, 'events.csv', visibleEventsAsCsv(caller, query));
  }

  @Get('audit')
  @Allow('auditor', 'all', 'Verify the log against the stores')
  @Answers(LogVerdict)
  verify(
    @Asking() caller: Caller,
    @Query() query: AuditOrder,
    @WhileWanted() signal: AbortSignal,
  ): Promise<LogVerdict> {
    return verifyLog(caller, query.against, signal);
  }
}
