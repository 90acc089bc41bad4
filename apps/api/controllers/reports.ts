import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Caller } from '../../services/caller';
import { reportActivity, reportLoad } from '../../services/reports';
import { visibleAudit } from '../../services/visible-registers';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { DOCUMENT_TYPES, Gives, sendDocument, WhileWanted } from '../http/send';
import { ActivityQuery, AuditQuery, LoadQuery } from '../schemas/audit';

@Controller('reports')
export class ReportsController {
  @Get('activity')
  @Allow('auditor', 'own', 'What happened in a period')
  @Gives(...DOCUMENT_TYPES)
  async activity(@Asking() caller: Caller, @Query() query: ActivityQuery, @Res() response: Response): Promise<void> {
    return sendDocument(
      response,
      await reportActivity(caller, { ...query, depositors: caller.depositors }),
      query.format,
    );
  }

  @Get('load/:deposit')
  @Allow('auditor', 'own', 'Every work of a deposit, and what became of it')
  @Gives(...DOCUMENT_TYPES)
  async load(
    @Asking() caller: Caller,
    @Param('deposit') deposit: string,
    @Query() query: LoadQuery,
    @Res() response: Response,
  ): Promise<void> {
    return sendDocument(response, await reportLoad(caller, { deposit, depositors: caller.depositors }), query.format);
  }

  @Get('audit')
  @Allow('auditor', 'own', 'Copies, checks, history, the seal and the NDSA levels')
  @Gives(...DOCUMENT_TYPES)
  async audit(
    @Asking() caller: Caller,
    @Query() query: AuditQuery,
    @WhileWanted() signal: AbortSignal,
    @Res() response: Response,
  ): Promise<void> {
    return sendDocument(response, await visibleAudit(caller, { ...query, signal }), query.format);
  }
}
