import { stackOf } from '../premis/environment';
import { element, endTag, startTag } from '../xml/write';
import { groupBy } from './grouping';
import { FILE_USES, type FileUse, type ObjectOutline, type PackageOutline } from './package-description';
import { administrativeId, descriptiveIds, fileId, RIGHTS_ID } from './section-ids';
import { comesInSeries, seriesNameOf } from './series';
import { FILE_LOCATION } from './vocabulary';

export function* fileSection({ id, metadata, outline }: PackageOutline): Generator<string> {
  const DMDID = descriptiveIds(metadata);
  const environments = stackOf(id, metadata.environment).objects.map((object) => object.id);
  const fileLine = (file: ObjectOutline): string =>
    element(
      'mets:file',
      {
        ID: fileId(file.id),
        MIMETYPE: file.mimeType,
        GROUPID: file.groupId,
        SEQ: file.sequence,
        DMDID,
        ADMID: [file.id, id, ...(file.use === 'work' ? environments : [])].map(administrativeId).join(' '),
      },
      element('mets:FLocat', { ...FILE_LOCATION, 'xlink:href': file.path }),
    ).markup;

  function* group(groupId: string, use: FileUse, series: readonly (readonly ObjectOutline[])[]): Generator<string> {
    yield startTag('mets:fileGrp', { ID: groupId, USE: use, ADMID: rightsOf(series[0]?.[0]) });
    for (const [index, files] of series.entries()) {
      if (series.length > 1) yield* group(`${groupId}-${index + 1}`, use, [files]);
      else for (const file of files) yield fileLine(file);
    }
    yield endTag('mets:fileGrp');
  }

  const byUse = groupBy(outline, (file) => file.use);
  yield startTag('mets:fileSec', { ID: '_files' });
  for (const use of FILE_USES) {
    const byRights = [...groupBy(byUse.get(use) ?? [], rightsOf).values()];
    for (const [index, files] of byRights.entries()) {
      const groupId = `_files-${use.replaceAll(' ', '-')}${index === 0 ? '' : `-rights${index + 1}`}`;
      yield* group(groupId, use, seriesOf(use, files));
    }
  }
  yield endTag('mets:fileSec');
}

function rightsOf(file: ObjectOutline | undefined): string {
  return [RIGHTS_ID, ...(file?.rightsIds ?? [])].join(' ');
}

function seriesOf(use: FileUse, files: readonly ObjectOutline[]): (readonly ObjectOutline[])[] {
  if (!comesInSeries(use) || new Set(files.map((file) => file.groupId)).size === files.length) return [files];
  return [...groupBy(files, seriesNameOf).values()];
}
