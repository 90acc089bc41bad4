import { Body, Controller, Get, Param, Patch } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import { editFormat, listFormats, showFormat } from '../../services/formats';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Format, FormatChange, FormatList } from '../schemas/registers';

@Controller('formats')
export class FormatsController {
  @Get()
  @Allow('auditor', 'all', 'The formats that are held')
  @Answers(FormatList)
  async list(@Asking() caller: Caller): Promise<FormatList> {
    return { formats: await listFormats(caller) };
  }

  @Get(':puid')
  @Allow('auditor', 'all', 'A format, by its encoded PUID: fmt%2F353')
  @Answers(Format)
  show(@Asking() caller: Caller, @Param('puid') puid: string): Promise<Format> {
    return showFormat(caller, puid);
  }

  @Patch(':puid')
  @Allow('admin', 'all', 'Write in a format’s row')
  @Answers(Format)
  edit(@Asking() caller: Caller, @Param('puid') puid: string, @Body() body: FormatChange): Promise<Format> {
    return editFormat(caller, puid, body.notes);
  }
}
