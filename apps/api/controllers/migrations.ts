import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { createMigration } from '../../services/migration-drafts';
import { approveAnothersMigration, orderSample, steerMigration } from '../../services/migration-orders';
import { listMigrations, showMigration } from '../../services/migration-reports';
import { cancelMigration, pauseMigration, resumeMigration, runMigration } from '../../services/migrations';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { WhileWanted } from '../http/send';
import {
  Authorisation,
  Migration,
  MigrationDraft,
  MigrationList,
  MigrationQuery,
  Sample,
  SampleOrder,
} from '../schemas/migrations';

@Controller('migrations')
export class MigrationsController {
  @Get()
  @Allow('auditor', 'all', 'The migration plans, newest first')
  @Answers(MigrationList)
  async list(@Asking() caller: Caller): Promise<MigrationList> {
    return { migrations: await listMigrations(caller) };
  }

  @Post()
  @Allow('operator', 'all', 'Draft a plan')
  @Answers(Migration, 201)
  draft(@Asking() caller: Caller, @Body() body: MigrationDraft): Promise<Migration> {
    return createMigration(caller, body);
  }

  @Get(':id')
  @Allow('auditor', 'all', 'A plan, and what became of its packages')
  @Answers(Migration)
  show(@Asking() caller: Caller, @Param('id') id: string, @Query() query: MigrationQuery): Promise<Migration> {
    return showMigration(caller, id, query);
  }

  @Post(':id/sample')
  @Allow('operator', 'all', 'Convert a few of its files into a folder on the server')
  @Answers(Sample)
  sample(
    @Asking() caller: Caller,
    @Param('id') id: string,
    @Body() body: SampleOrder,
    @WhileWanted() signal: AbortSignal,
  ): Promise<Sample> {
    return orderSample(caller, id, { ...body, signal });
  }

  @Post(':id/approve')
  @Allow('admin', 'all', 'Record the authorisation of a plan that another has drafted')
  @Answers(Migration)
  approve(@Asking() caller: Caller, @Param('id') id: string, @Body() body: Authorisation): Promise<Migration> {
    return approveAnothersMigration(caller, id, body);
  }

  @Post(':id/run')
  @Allow('operator', 'all', 'Carry out an approved plan, or try again what failed')
  @Answers(Migration, 202)
  run(@Asking() caller: Caller, @Param('id') id: string): Promise<Migration> {
    return steerMigration(caller, id, runMigration);
  }

  @Post(':id/pause')
  @Allow('operator', 'all', 'Finish the packages in hand, and begin no other')
  @Answers(Migration)
  pause(@Asking() caller: Caller, @Param('id') id: string): Promise<Migration> {
    return steerMigration(caller, id, pauseMigration);
  }

  @Post(':id/resume')
  @Allow('operator', 'all', 'Go on with a paused plan')
  @Answers(Migration, 202)
  resume(@Asking() caller: Caller, @Param('id') id: string): Promise<Migration> {
    return steerMigration(caller, id, resumeMigration);
  }

  @Post(':id/cancel')
  @Allow('operator', 'all', 'End a plan for good')
  @Answers(Migration)
  cancel(@Asking() caller: Caller, @Param('id') id: string): Promise<Migration> {
    return steerMigration(caller, id, cancelMigration);
  }
}
