import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { acknowledgeAlert, dismissAlert, raiseNote, showAlert, tryChannels } from '../../services/alerts';
import type { Caller } from '../../services/caller';
import { visibleAlerts } from '../../services/visible-registers';
import { endedRun } from '../../services/visible-runs';
import { startWatch, watchOutcome } from '../../services/watch';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Reason, StartedRun } from '../schemas/common';
import {
  Acknowledgement,
  Alert,
  AlertList,
  AlertQuery,
  ChannelTrials,
  NewAlert,
  WatchOrder,
  WatchOutcome,
} from '../schemas/keeping';

@Controller()
export class AlertsController {
  @Get('alerts')
  @Allow('auditor', 'own', 'The open alerts, gravest first')
  @Answers(AlertList)
  async list(@Asking() caller: Caller, @Query() query: AlertQuery): Promise<AlertList> {
    return { alerts: await visibleAlerts(caller, query) };
  }

  @Post('alerts')
  @Allow('operator', 'all', 'Raise a technology-watch note')
  @Answers(Alert, 201)
  raise(@Asking() caller: Caller, @Body() body: NewAlert): Promise<Alert> {
    return raiseNote(caller, body);
  }

  @Post('alerts/test')
  @Allow('admin', 'all', 'Send a test by every channel')
  @Answers(ChannelTrials)
  async test(@Asking() caller: Caller): Promise<ChannelTrials> {
    return { channels: await tryChannels(caller) };
  }

  @Get('alerts/:id')
  @Allow('auditor', 'all', 'An alert')
  @Answers(Alert)
  show(@Asking() caller: Caller, @Param('id') id: string): Promise<Alert> {
    return showAlert(caller, id);
  }

  @Post('alerts/:id/acknowledge')
  @Allow('operator', 'all', 'Say that somebody knows')
  @Answers(Alert)
  acknowledge(@Asking() caller: Caller, @Param('id') id: string, @Body() body: Acknowledgement): Promise<Alert> {
    return acknowledgeAlert(caller, id, body.note);
  }

  @Post('alerts/:id/close')
  @Allow('operator', 'all', 'Close an alert that does not close by itself')
  @Answers(Alert)
  close(@Asking() caller: Caller, @Param('id') id: string, @Body() body: Reason): Promise<Alert> {
    return dismissAlert(caller, id, body.reason);
  }

  @Post('watches')
  @Allow('operator', 'all', 'Look for the causes of alerts now')
  @Answers(StartedRun, 202)
  watch(@Asking() caller: Caller, @Body() body: WatchOrder): Promise<StartedRun> {
    return startWatch(caller, body);
  }

  @Get('watches/:run')
  @Allow('auditor', 'all', 'What came of it')
  @Answers(WatchOutcome)
  async outcome(@Asking() caller: Caller, @Param('run') run: string): Promise<WatchOutcome> {
    return watchOutcome(caller, await endedRun(caller, run, 'watch'));
  }
}
