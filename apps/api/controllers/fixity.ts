import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { campaignReport, findCampaign, startCampaign } from '../../services/fixity';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { StartedRun } from '../schemas/common';
import { CampaignOrder, CampaignReport } from '../schemas/keeping';

@Controller('campaigns')
export class FixityController {
  @Post()
  @Allow('operator', 'all', 'Start a fixity campaign')
  @Answers(StartedRun, 202)
  start(@Asking() caller: Caller, @Body() body: CampaignOrder): Promise<StartedRun> {
    return startCampaign(caller, body);
  }

  @Get(':run')
  @Allow('auditor', 'all', 'What a campaign has found')
  @Answers(CampaignReport)
  async show(@Asking() caller: Caller, @Param('run') run: string): Promise<CampaignReport> {
    return campaignReport(caller, await findCampaign(caller, run));
  }
}
