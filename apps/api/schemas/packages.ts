import { z } from 'zod';
import { EXPORT_KINDS } from '../../../domain/exports/kinds';
import { FILE_USES } from '../../../domain/mets/package-description';
import { FACETS, type FacetValues } from '../../../domain/search/facets';
import { FIELDS } from '../../../domain/search/fields';
import {
  answer,
  count,
  cursor,
  flag,
  instant,
  limit,
  list,
  listOf,
  next,
  optionalText,
  ordinal,
  place,
  problems,
  repeated,
  request,
  switchedOn,
  text,
  UUID,
} from './common';

const use = z.enum(FILE_USES).optional();
const kind = z.enum(EXPORT_KINDS);
const size = { files: count, bytes: count };
const summary = {
  id: text,
  path: text,
  title: text,
  version: count,
  ...size,
  profile: text,
  depositor: text,
  createdAt: instant,
};
const exported = { id: text, version: count, path: text, ...size };
const names = { en: text, es: text };
const relative = { id: text, path: text, title: text };
const linkedWorks = listOf({
  reference: text.describe('As the later work’s record gives it.'),
  id: optionalText,
  title: optionalText,
});
const facetCounts = listOf({ value: text, label: z.object(names), count });
const facets = { collection: repeated(text), type: repeated(text), language: repeated(text), format: repeated(text) };

const file = {
  path: text,
  size: count,
  md5: text,
  sha256: text,
  since: count.describe('The first version of the package that has it.'),
  objectId: optionalText,
  use,
  originalName: optionalText,
  puid: optionalText,
  formatName: optionalText,
  formatVersion: optionalText,
  mimeType: optionalText,
  hasPreview: flag,
};

export class SearchQuery extends request({ query: text.default(''), ...facets, limit, cursor: optionalText }) {}
export class PackageQuery extends request({ limit, cursor: cursor(UUID) }) {}
export class PartQuery extends request({ limit, cursor: optionalText }) {}
export class FileQuery extends request({
  version: ordinal.optional(),
  use,
  images: switchedOn.describe('`true`: only those that have a preview.'),
  limit,
  cursor: optionalText,
}) {}
export class VersionQuery extends request({ version: ordinal.optional() }) {}
export class PreviewQuery extends request({ size: z.enum(['thumbnail', 'page']).default('thumbnail') }) {}
export class PremisQuery extends request({ premis: z.enum(['2', '3']).default('3') }) {}
export class ZipQuery extends request({
  package: repeated(text),
  query: optionalText.describe('In place of `package`. An empty one matches all.'),
  ...facets,
  only: repeated(kind),
  version: ordinal.optional(),
}) {}
export class ExportOrder extends request({
  packages: z.array(text).optional(),
  query: optionalText,
  only: z.array(kind).min(1).optional(),
  version: z.int().min(1).optional(),
  to: place,
}) {}
export class RestoreOrder extends request({ to: place, migrated: flag.default(false) }) {}
export class Destination extends request({ to: place }) {}
export class AttachmentOrder extends request({ object: text, path: place, tool: text }) {}
export class LibraryNames extends request({ names: z.array(text).min(1) }) {}

export class SearchAnswer extends answer({
  total: count,
  results: listOf({
    id: text,
    path: text,
    title: text,
    author: optionalText,
    date: optionalText,
    collection: optionalText,
    type: optionalText,
    depositor: text,
    ...size,
  }),
  facets: z.object({ collection: facetCounts, type: facetCounts, language: facetCounts, format: facetCounts }),
  undated: count.optional(),
  next,
}) {}
export class LibraryList extends answer({ libraries: listOf({ code: text, names: list(text) }) }) {}
export class PackagePage extends answer({ packages: listOf(summary), next }) {}
export class PackageDetail extends answer({
  ...summary,
  depositorName: text,
  description: listOf({ field: z.enum(FIELDS), values: listOf(names) }).describe('By the fields of a search.'),
  parent: z.object(relative).optional().describe('Of an issue or a volume.'),
  parts: count.describe('The issues or volumes of a title.'),
  isControlBag: flag.describe('It holds a collection’s control batches, and takes no new record or attachment.'),
  deliveredName: text,
  plan: text,
  deposit: optionalText,
  versions: listOf({ version: count, createdAt: instant, summary: text, by: optionalText }),
  copies: listOf({ store: text, version: count, verifiedAt: instant }),
}) {}
export class RecordList extends answer({
  records: listOf({
    about: z.enum(['description', 'custody', 'rights']),
    schema: text,
    xml: text,
    lines: listOf({ name: text, value: text }),
  }),
}) {}
export class PartPage extends answer({ parts: listOf(relative), next }) {}
export class PackageLinks extends answer({
  isVersionOf: linkedWorks,
  hasVersion: linkedWorks,
  controlBatches: listOf({ batch: text, bagId: text, workId: text, title: text }).describe(
    'Of a work, the batches that cover it. Of a control bag, the works of each batch.',
  ),
}) {}
export class FilePage extends answer({ files: listOf(file), next }) {}
export class FileDetail extends answer({
  ...file,
  technical: listOf({ schema: text, properties: listOf({ name: text, value: text }) }),
}) {}
export class ExportOutcome extends answer({ to: text, packages: listOf(exported), problems }) {}
export class DspaceOutcome extends answer({ ...exported, registry: text, problems }) {}
export class RestoreOutcome extends answer({ id: text, path: text, migrated: flag, ...size, problems }) {}

export function facetsIn(query: Partial<FacetValues>): Partial<FacetValues> {
  return Object.fromEntries(FACETS.flatMap((facet) => (query[facet] ? [[facet, query[facet]]] : [])));
}
