import { Body, Controller, Get, Param, Patch, Post } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { changeDepositor, registerDepositor } from '../../services/depositors';
import { visibleDepositor, visibleDepositors } from '../../services/visible-registers';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Depositor, DepositorChange, DepositorList, NewDepositor } from '../schemas/registers';

@Controller('depositors')
export class DepositorsController {
  @Get()
  @Allow('auditor', 'own', 'The depositors')
  @Answers(DepositorList)
  async list(@Asking() caller: Caller): Promise<DepositorList> {
    return { depositors: await visibleDepositors(caller) };
  }

  @Post()
  @Allow('admin', 'all', 'Add a depositor')
  @Answers(Depositor, 201)
  add(@Asking() caller: Caller, @Body() body: NewDepositor): Promise<Depositor> {
    return registerDepositor(caller, body);
  }

  @Get(':depositor')
  @Allow('auditor', 'own', 'A depositor, by number or name')
  @Answers(Depositor)
  show(@Asking() caller: Caller, @Param('depositor') depositor: string): Promise<Depositor> {
    return visibleDepositor(caller, depositor);
  }

  @Patch(':depositor')
  @Allow('admin', 'all', 'Change a depositor; `null` takes a value away')
  @Answers(Depositor)
  change(
    @Asking() caller: Caller,
    @Param('depositor') depositor: string,
    @Body() body: DepositorChange,
  ): Promise<Depositor> {
    return changeDepositor(caller, depositor, body);
  }
}
