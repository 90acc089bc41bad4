import { Body, Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Caller } from '../../services/caller';
import { exportToDspace } from '../../services/dspace';
import type { Selection } from '../../services/export-selection';
import { orderExport, orderZip } from '../../services/orders';
import { destinationFor } from '../../services/places';
import { restoreDelivery } from '../../services/restore';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Gives, sendDownload } from '../http/send';
import {
  Destination,
  DspaceOutcome,
  ExportOrder,
  ExportOutcome,
  facetsIn,
  RestoreOrder,
  RestoreOutcome,
  ZipQuery,
} from '../schemas/packages';

@Controller()
export class ExportsController {
  @Get('download')
  @Allow('reader', 'own', 'Download packages as one ZIP')
  @Gives('application/zip')
  async zip(@Asking() caller: Caller, @Query() query: ZipQuery, @Res() response: Response): Promise<void> {
    return sendDownload(response, await orderZip(caller, selectionOf({ ...query, packages: query.package })));
  }

  @Post('exports')
  @Allow('operator', 'own', 'Write packages to a folder or a ZIP file on the server')
  @Answers(ExportOutcome)
  write(@Asking() caller: Caller, @Body() body: ExportOrder): Promise<ExportOutcome> {
    return orderExport(caller, selectionOf(body), body.to);
  }

  @Post('packages/:package/restore')
  @Allow('operator', 'own', 'Write the delivery again, as it came')
  @Answers(RestoreOutcome)
  async restore(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Body() body: RestoreOrder,
  ): Promise<RestoreOutcome> {
    return restoreDelivery(caller, { ...body, reference, to: await destinationFor(caller, body.to) });
  }

  @Post('packages/:package/dspace')
  @Allow('operator', 'own', 'Write an item that DSpace can import')
  @Answers(DspaceOutcome)
  async dspace(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Body() body: Destination,
  ): Promise<DspaceOutcome> {
    return exportToDspace(caller, { reference, to: await destinationFor(caller, body.to) });
  }
}

function selectionOf(chosen: Omit<ZipQuery, 'package'> & { packages?: string[] }): Selection {
  const { packages, query, only, version } = chosen;
  return {
    references: packages,
    search: query === undefined ? undefined : { query, facets: facetsIn(chosen) },
    only,
    atVersion: version,
  };
}
