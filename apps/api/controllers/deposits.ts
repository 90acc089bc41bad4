import { Body, Controller, Delete, Get, Param, Patch, Post, Put, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Caller } from '../../services/caller';
import { depositNote, mediumListing } from '../../services/deposit-papers';
import {
  changeDeposit,
  type DepositKey,
  putBox,
  removeBox,
  removeMedium,
  showDeposit,
  summariseDeposits,
} from '../../services/deposits';
import { orderDeposit, orderMedium } from '../../services/orders';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { DOCUMENT_TYPES, Gives, sendDocument } from '../http/send';
import {
  BoxChange,
  Deposit,
  DepositChange,
  DepositList,
  DepositQuery,
  ListingQuery,
  MediumChange,
  NewDeposit,
  NoteQuery,
} from '../schemas/registers';

@Controller('deposits')
export class DepositsController {
  @Get()
  @Allow('auditor', 'own', 'The deposits, oldest first')
  @Answers(DepositList)
  async list(@Asking() caller: Caller, @Query() query: DepositQuery): Promise<DepositList> {
    return { deposits: await summariseDeposits(caller, { ...query, depositors: caller.depositors }) };
  }

  @Post()
  @Allow('operator', 'own', 'Register a hand-over')
  @Answers(Deposit, 201)
  add(@Asking() caller: Caller, @Body() body: NewDeposit): Promise<Deposit> {
    return orderDeposit(caller, body);
  }

  @Get(':deposit')
  @Allow('auditor', 'own', 'A deposit, with its boxes and media')
  @Answers(Deposit)
  show(@Asking() caller: Caller, @Param('deposit') deposit: string): Promise<Deposit> {
    return showDeposit(caller, keyOf(caller, deposit));
  }

  @Patch(':deposit')
  @Allow('operator', 'own', 'Change a deposit')
  @Answers(Deposit)
  change(@Asking() caller: Caller, @Param('deposit') deposit: string, @Body() body: DepositChange): Promise<Deposit> {
    return changeDeposit(caller, keyOf(caller, deposit), body);
  }

  @Put(':deposit/boxes/:label')
  @Allow('operator', 'own', 'Add a box, or change one')
  @Answers(Deposit)
  putBox(
    @Asking() caller: Caller,
    @Param('deposit') deposit: string,
    @Param('label') label: string,
    @Body() body: BoxChange,
  ): Promise<Deposit> {
    return putBox(caller, keyOf(caller, deposit), label, body);
  }

  @Delete(':deposit/boxes/:label')
  @Allow('operator', 'own', 'Take an empty box out')
  @Answers(Deposit)
  removeBox(
    @Asking() caller: Caller,
    @Param('deposit') deposit: string,
    @Param('label') label: string,
  ): Promise<Deposit> {
    return removeBox(caller, keyOf(caller, deposit), label);
  }

  @Put(':deposit/media/:label')
  @Allow('operator', 'own', 'Add a medium, or change one')
  @Answers(Deposit)
  putMedium(
    @Asking() caller: Caller,
    @Param('deposit') deposit: string,
    @Param('label') label: string,
    @Body() body: MediumChange,
  ): Promise<Deposit> {
    return orderMedium(caller, { deposit, label }, body);
  }

  @Delete(':deposit/media/:label')
  @Allow('operator', 'own', 'Take a medium out')
  @Answers(Deposit)
  removeMedium(
    @Asking() caller: Caller,
    @Param('deposit') deposit: string,
    @Param('label') label: string,
  ): Promise<Deposit> {
    return removeMedium(caller, keyOf(caller, deposit), label);
  }

  @Get(':deposit/note')
  @Allow('auditor', 'own', 'The delivery note or the return note')
  @Gives(...DOCUMENT_TYPES)
  async note(
    @Asking() caller: Caller,
    @Param('deposit') deposit: string,
    @Query() query: NoteQuery,
    @Res() response: Response,
  ): Promise<void> {
    return sendDocument(response, await depositNote(caller, keyOf(caller, deposit), query.kind), query.format);
  }

  @Get(':deposit/media/:label/listing')
  @Allow('auditor', 'own', 'The files copied from a medium')
  @Gives(...DOCUMENT_TYPES)
  async listing(
    @Asking() caller: Caller,
    @Param('deposit') deposit: string,
    @Param('label') label: string,
    @Query() query: ListingQuery,
    @Res() response: Response,
  ): Promise<void> {
    return sendDocument(response, await mediumListing(caller, keyOf(caller, deposit), label), query.format);
  }
}

function keyOf({ depositors }: Caller, deposit: string): DepositKey {
  return { deposit, depositors };
}
