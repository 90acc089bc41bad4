import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Caller } from '../../services/caller';
import { reportActivity, reportLoad } from '../../services/reports';
import { listSavedReports, savedReport } from '../../services/saved-reports';
import { visibleAudit } from '../../services/visible-registers';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { DOCUMENT_TYPES, Gives, sendDocument, sendDocumentFile, WhileWanted } from '../http/send';
import { ActivityQuery, AuditQuery, LoadQuery, SavedReports } from '../schemas/audit';

@Controller('reports')
export class ReportsController {
  @Get('saved')
  @Allow('auditor', 'all', 'The reports that runs and the schedule have left, newest first')
  @Answers(SavedReports)
  saved(@Asking() caller: Caller): Promise<SavedReports> {
    return listSavedReports(caller);
  }

  @Get('saved/:edition/:file')
  @Allow('auditor', 'all', 'One of them')
  @Gives(...DOCUMENT_TYPES)
  async savedFile(
    @Asking() caller: Caller,
    @Param('edition') edition: string,
    @Param('file') name: string,
    @Res() response: Response,
  ): Promise<void> {
    const file = await savedReport(caller, edition, name);
    sendDocumentFile(response, file, file.format);
  }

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
