import { Body, Controller, Delete, Get, HttpCode, Param, Post, Put, Query } from '@nestjs/common';
import type { Caller } from '../../services/caller';
import {
  beginUpload,
  discardUpload,
  listUploads,
  receivedFiles,
  receiveFile,
  receiveFolder,
} from '../../services/uploads';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Bytes, TakesBytes } from '../http/receive';
import { NewFile, NewFolder, NewUpload, ReceivedFile, ReceivedFiles, Upload, UploadList } from '../schemas/places';

@Controller('uploads')
export class UploadsController {
  @Get()
  @Allow('operator', 'own', 'My uploads')
  @Answers(UploadList)
  async list(@Asking() caller: Caller): Promise<UploadList> {
    return { uploads: await listUploads(caller) };
  }

  @Post()
  @Allow('operator', 'own', 'Begin to upload a folder')
  @Answers(Upload, 201)
  begin(@Asking() caller: Caller, @Body() body: NewUpload): Promise<Upload> {
    return beginUpload(caller, body.name, body.announced);
  }

  @Get(':id/files')
  @Allow('operator', 'own', 'The files that have come, so that a broken upload can go on')
  @Answers(ReceivedFiles)
  async received(@Asking() caller: Caller, @Param('id') id: string): Promise<ReceivedFiles> {
    return { files: await receivedFiles(caller, id) };
  }

  @Put(':id/files')
  @Allow('operator', 'own', 'Send one file of the folder')
  @TakesBytes()
  @Answers(ReceivedFile)
  sendFile(
    @Asking() caller: Caller,
    @Param('id') id: string,
    @Query() query: NewFile,
    @Bytes() bytes: AsyncIterable<Buffer>,
  ): Promise<ReceivedFile> {
    return receiveFile(caller, id, query, bytes);
  }

  @Post(':id/folders')
  @Allow('operator', 'own', 'Add an empty subfolder')
  @HttpCode(204)
  addFolder(@Asking() caller: Caller, @Param('id') id: string, @Body() body: NewFolder): Promise<void> {
    return receiveFolder(caller, id, body.path);
  }

  @Delete(':id')
  @Allow('operator', 'own', 'Delete an upload')
  @HttpCode(204)
  discard(@Asking() caller: Caller, @Param('id') id: string): Promise<void> {
    return discardUpload(caller, id);
  }
}
