import { z } from 'zod';
import {
  answer,
  count,
  flag,
  instant,
  limit,
  list,
  listOf,
  next,
  optionalText,
  place,
  problems,
  request,
  text,
} from './common';

const extent = z.strictObject({ files: z.int().min(0), bytes: z.int().min(0) });
const upload = {
  id: text,
  name: text,
  path: place,
  changedAt: instant,
  unfinished: z.object({ announced: extent, received: extent }).optional(),
};
const relative = text.describe('From the uploaded folder, with `/` between names.');

export class FolderQuery extends request({ path: place, limit, cursor: optionalText }) {}
export class Place extends request({ path: place }) {}
export class NewUpload extends request({
  name: text.describe('The name of the folder.'),
  announced: extent.optional().describe('Until so much has come, the upload cannot be checked or ingested.'),
}) {}
export class NewFolder extends request({ path: relative }) {}
export class NewFile extends request({
  path: relative,
  modified: instant.optional(),
  sha256: z.hash('sha256').optional().describe('A file that arrives with another digest is not kept.'),
}) {}

export class Places extends answer({ deliveries: list(place), exports: list(place) }) {}
export class Folder extends answer({
  path: place,
  folders: listOf({ name: text, path: place }),
  files: listOf({ name: text, size: count }),
  problems,
  next,
}) {}
export class Upload extends answer(upload) {}
export class UploadList extends answer({ uploads: listOf(upload) }) {}
export class ReceivedFile extends answer({ path: text, size: count, sha256: text }) {}
export class ReceivedFiles extends answer({ files: listOf({ path: text, size: count, modified: instant }) }) {}
export class BagVerdict extends answer({
  valid: flag,
  isPackage: flag,
  schemaCheck: z.enum(['performed', 'not performed']),
  problems,
}) {}
