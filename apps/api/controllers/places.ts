import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { pathFromText } from '../../../domain/naming/delivered-path';
import type { Caller } from '../../services/caller';
import { orderValidation } from '../../services/orders';
import { browse, rootsFor } from '../../services/places';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { BagVerdict, Folder, FolderQuery, Place, Places } from '../schemas/places';

@Controller('places')
export class PlacesController {
  @Get()
  @Allow('operator', 'own', 'The folders that I may ingest from and export to')
  @Answers(Places)
  list(@Asking() caller: Caller): Places {
    return {
      deliveries: rootsFor(caller, 'deliveries').map(pathFromText),
      exports: rootsFor(caller, 'exports').map(pathFromText),
    };
  }

  @Get('contents')
  @Allow('operator', 'own', 'What is in a folder of deliveries')
  @Answers(Folder)
  browse(@Asking() caller: Caller, @Query() query: FolderQuery): Promise<Folder> {
    return browse(caller, query);
  }

  @Post('validation')
  @Allow('operator', 'own', 'Validate a bag that lies among the deliveries')
  @Answers(BagVerdict)
  validate(@Asking() caller: Caller, @Body() body: Place): Promise<BagVerdict> {
    return orderValidation(caller, body.path);
  }
}
