import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import type { Caller } from '../../services/caller';
import { downloadFile } from '../../services/downloads';
import { pageOfFiles, pageOfPackages, previewFile, previewPackage, showFile } from '../../services/package-files';
import { exportPremis } from '../../services/premis';
import { describePackage, pageOfParts, recordsOfPackage, visibleLinks } from '../../services/visible-packages';
import { Asking } from '../access/guard';
import { Allow } from '../access/permission';
import { Answers } from '../http/answers';
import { Gives, sendDownload, sendPreview, sendText } from '../http/send';
import {
  FileDetail,
  FilePage,
  FileQuery,
  PackageDetail,
  PackageLinks,
  PackagePage,
  PackageQuery,
  PartPage,
  PartQuery,
  PremisQuery,
  PreviewQuery,
  RecordList,
  VersionQuery,
} from '../schemas/packages';

@Controller('packages')
export class PackagesController {
  @Get()
  @Allow('reader', 'own', 'The packages, by identifier')
  @Answers(PackagePage)
  list(@Asking() caller: Caller, @Query() query: PackageQuery): Promise<PackagePage> {
    return pageOfPackages(caller, query);
  }

  @Get(':package')
  @Allow('reader', 'own', 'A package, with its description, versions and copies')
  @Answers(PackageDetail)
  show(@Asking() caller: Caller, @Param('package') reference: string): Promise<PackageDetail> {
    return describePackage(caller, reference);
  }

  @Get(':package/records')
  @Allow('reader', 'own', 'Its descriptive, custody and rights records, whole')
  @Answers(RecordList)
  async records(@Asking() caller: Caller, @Param('package') reference: string): Promise<RecordList> {
    return { records: await recordsOfPackage(caller, reference) };
  }

  @Get(':package/parts')
  @Allow('reader', 'own', 'The issues or volumes of a title, by path')
  @Answers(PartPage)
  parts(@Asking() caller: Caller, @Param('package') reference: string, @Query() query: PartQuery): Promise<PartPage> {
    return pageOfParts(caller, reference, query);
  }

  @Get(':package/links')
  @Allow('reader', 'own', 'The earlier and later versions of an artwork, and its control batches')
  @Answers(PackageLinks)
  links(@Asking() caller: Caller, @Param('package') reference: string): Promise<PackageLinks> {
    return visibleLinks(caller, reference);
  }

  @Get(':package/preview')
  @Allow('reader', 'own', 'Its first image')
  @Gives('image/jpeg')
  async cover(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Query() query: PreviewQuery,
    @Res() response: Response,
  ): Promise<void> {
    sendPreview(response, await previewPackage(caller, reference, query.size));
  }

  @Get(':package/files')
  @Allow('reader', 'own', 'Its files, by path')
  @Answers(FilePage)
  files(@Asking() caller: Caller, @Param('package') reference: string, @Query() query: FileQuery): Promise<FilePage> {
    return pageOfFiles(caller, reference, query);
  }

  @Get(':package/files/:file')
  @Allow('reader', 'own', 'A file, by UUID or encoded path, with its technical metadata')
  @Answers(FileDetail)
  file(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Param('file') file: string,
  ): Promise<FileDetail> {
    return showFile(caller, reference, file);
  }

  @Get(':package/files/:file/preview')
  @Allow('reader', 'own', 'An image, reduced to 320 or 1600 pixels')
  @Gives('image/jpeg')
  async preview(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Param('file') file: string,
    @Query() query: PreviewQuery,
    @Res() response: Response,
  ): Promise<void> {
    sendPreview(response, await previewFile(caller, reference, file, query.size));
  }

  @Get(':package/files/:file/content')
  @Allow('reader', 'own', 'Download a file, verified on the way')
  @Gives('application/octet-stream')
  async download(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Param('file') file: string,
    @Query() query: VersionQuery,
    @Res() response: Response,
  ): Promise<void> {
    return sendDownload(response, await downloadFile(caller, { reference, file, atVersion: query.version }));
  }

  @Get(':package/premis')
  @Allow('auditor', 'own', 'Its objects and whole history as PREMIS')
  @Gives('application/xml')
  premis(
    @Asking() caller: Caller,
    @Param('package') reference: string,
    @Query() query: PremisQuery,
    @Res() response: Response,
  ): Promise<void> {
    return sendText(response, 'premis.xml', exportPremis(caller, reference, query.premis === '2' ? 2 : 3));
  }
}
