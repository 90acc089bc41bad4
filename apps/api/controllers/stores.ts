import { Body, Controller, Get, Param, Patch, Post, Put } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { orderStore, orderStoreChange } from '../../services/orders';
import { replicationOutcome, startRetirement, startSync } from '../../services/replication';
import { setStoreState } from '../../services/store-changes';
import { summariseStores } from '../../services/stores';
import { endedRun } from '../../services/visible-runs';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { StartedRun } from '../schemas/common';
import {
  ChangedStore,
  NewStore,
  ReplicationOutcome,
  StoreChange,
  StoreList,
  StoreState,
  Successor,
  SyncOrder,
} from '../schemas/keeping';

@Controller()
export class StoresController {
  @Get('stores')
  @Allow('auditor', 'all', 'The stores, and whether each can be reached')
  @Answers(StoreList)
  async list(@Asking() caller: Caller): Promise<StoreList> {
    return { stores: await summariseStores(caller) };
  }

  @Post('stores')
  @Allow('admin', 'all', 'Add a store')
  @Answers(ChangedStore, 201)
  add(@Asking() caller: Caller, @Body() body: NewStore): Promise<ChangedStore> {
    return orderStore(caller, body);
  }

  @Patch('stores/:name')
  @Allow('admin', 'all', 'Change a store’s site or medium, or say where it is now')
  @Answers(ChangedStore)
  change(@Asking() caller: Caller, @Param('name') name: string, @Body() body: StoreChange): Promise<ChangedStore> {
    return orderStoreChange(caller, name, body);
  }

  @Put('stores/:name/state')
  @Allow('admin', 'all', 'Set a store online or offline')
  @Answers(ChangedStore)
  setState(@Asking() caller: Caller, @Param('name') name: string, @Body() body: StoreState): Promise<ChangedStore> {
    return setStoreState(caller, name, body.state);
  }

  @Post('stores/:name/retire')
  @Allow('admin', 'all', 'Retire a store, once another has everything')
  @Answers(StartedRun, 202)
  retire(@Asking() caller: Caller, @Param('name') name: string, @Body() body: Successor): Promise<StartedRun> {
    return startRetirement(caller, name, body.to);
  }

  @Post('replications')
  @Allow('admin', 'all', 'Give stores what they lack')
  @Answers(StartedRun, 202)
  sync(@Asking() caller: Caller, @Body() body: SyncOrder): Promise<StartedRun> {
    return startSync(caller, body.store);
  }

  @Get('replications/:run')
  @Allow('auditor', 'all', 'What came of a replication or a retirement')
  @Answers(ReplicationOutcome)
  async outcome(@Asking() caller: Caller, @Param('run') run: string): Promise<ReplicationOutcome> {
    return replicationOutcome(caller, await endedRun(caller, run, 'replication'));
  }
}
