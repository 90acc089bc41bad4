import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { MAX_PLAN_BYTES } from '../../../domain/formats/plan/parse';
import type { Caller } from '../../services/caller';
import { addPlan, approvePlan, showPlan, summarisePlans } from '../../services/plans';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Bytes, TakesBytes, wholeFile } from '../http/receive';
import { FileName } from '../schemas/common';
import { VersionQuery } from '../schemas/packages';
import { Plan, PlanApproval, PlanList } from '../schemas/registers';

@Controller('plans')
export class PlansController {
  @Get()
  @Allow('auditor', 'all', 'Every version of every preservation plan')
  @Answers(PlanList)
  async list(@Asking() caller: Caller): Promise<PlanList> {
    return { plans: await summarisePlans(caller) };
  }

  @Post()
  @Allow('admin', 'all', 'Add a plan, or a version of one, in YAML')
  @TakesBytes()
  @Answers(Plan, 201)
  async add(@Asking() caller: Caller, @Query() query: FileName, @Bytes() bytes: AsyncIterable<Buffer>): Promise<Plan> {
    return addPlan(caller, await wholeFile(query.name, bytes, MAX_PLAN_BYTES));
  }

  @Get(':name')
  @Allow('auditor', 'all', 'A plan’s rules; by default those in force')
  @Answers(Plan)
  show(@Asking() caller: Caller, @Param('name') name: string, @Query() query: VersionQuery): Promise<Plan> {
    return showPlan(caller, { name, version: query.version });
  }

  @Post(':name/approve')
  @Allow('admin', 'all', 'Put a version in force')
  @Answers(Plan)
  approve(@Asking() caller: Caller, @Param('name') name: string, @Body() body: PlanApproval): Promise<Plan> {
    return approvePlan(caller, { name, version: body.version }, body.by);
  }
}
