import { Body, Controller, Get, Param, Patch, Post } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { listSchedules, setSchedule, setSchedulePaused, triggerSchedule } from '../../services/schedules';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Schedule, ScheduleChange, ScheduleList } from '../schemas/keeping';

@Controller('schedules')
export class SchedulesController {
  @Get()
  @Allow('auditor', 'all', 'The schedules')
  @Answers(ScheduleList)
  async list(@Asking() caller: Caller): Promise<ScheduleList> {
    return { schedules: await listSchedules(caller) };
  }

  @Patch(':name')
  @Allow('admin', 'all', 'Change when a schedule starts')
  @Answers(Schedule)
  change(@Asking() caller: Caller, @Param('name') name: string, @Body() body: ScheduleChange): Promise<Schedule> {
    return setSchedule(caller, name, body);
  }

  @Post(':name/pause')
  @Allow('admin', 'all', 'Start no more of its runs')
  @Answers(Schedule)
  pause(@Asking() caller: Caller, @Param('name') name: string): Promise<Schedule> {
    return setSchedulePaused(caller, name, true);
  }

  @Post(':name/resume')
  @Allow('admin', 'all', 'Start its runs again')
  @Answers(Schedule)
  resume(@Asking() caller: Caller, @Param('name') name: string): Promise<Schedule> {
    return setSchedulePaused(caller, name, false);
  }

  @Post(':name/trigger')
  @Allow('admin', 'all', 'Start its run now')
  @Answers(Schedule, 202)
  trigger(@Asking() caller: Caller, @Param('name') name: string): Promise<Schedule> {
    return triggerSchedule(caller, name);
  }
}
