import { posix } from 'node:path';
import { groupBy } from '../mets/grouping';
import { descriptiveSections, packageSection, rightsSection } from '../mets/metadata-sections';
import type { PackageDescription } from '../mets/package-description';
import type { RevisedRecords } from '../mets/revise/revision';
import { administrativeId, descriptiveId, RIGHTS_ID, supersededId } from '../mets/section-ids';
import { FILE_LOCATION } from '../mets/vocabulary';
import { header, rootTag } from '../mets/write';
import { namesOf, pathToText } from '../naming/delivered-path';
import { naturalOrder } from '../naming/natural-order';
import { metsPathOf } from '../package/layout';
import { element, endTag, XML_DECLARATION, type Xml } from '../xml/write';
import type { ParentKind, StoredPart } from './parent';

export interface ParentDescription extends Omit<PackageDescription, 'outline' | 'objects'> {
  readonly kind: ParentKind;
  readonly parts: readonly StoredPart[];
  readonly superseded?: RevisedRecords['superseded'];
}

export const MAP_TYPE = 'LOGICAL';

export const DIVISIONS: Record<ParentKind, { label: string; top: string; levels: readonly string[]; part: string }> = {
  serial: { label: 'Contenido de la publicación', top: 'periodical', levels: ['YEAR', 'MONTH'], part: 'NUMBER' },
  multivolume: { label: 'Contenido de la obra', top: 'book', levels: [], part: 'volume' },
};

/** A parent's METS, a line at a time. */
export function parentMets(parent: ParentDescription): string[] {
  const { metadata, superseded } = parent;
  const lines = [
    rootTag({ LABEL: metadata.title }),
    header(parent),
    ...descriptiveSections({ descriptive: metadata.descriptive }, superseded?.descriptive),
    ...packageSection(parent),
    ...rightsSection(metadata, superseded?.rights),
    logicalMap(parent).markup,
    endTag('mets:mets'),
  ];
  return [XML_DECLARATION, ...lines.map((line) => `${line}\n`)];
}

/** From the parent's METS file to the part's. */
export function pointerTo({ path }: StoredPart): string {
  return `../${path}/${metsPathOf(posix.basename(path))}`;
}

function logicalMap({ id, kind, metadata, superseded, parts }: ParentDescription): Xml {
  const { label, top, levels, part: TYPE } = DIVISIONS[kind];
  let count = 0;
  const division = (attributes: Record<string, string | undefined>, content: () => Xml | Xml[]): Xml =>
    element('mets:div', { ID: `_division${++count}`, ...attributes }, '\n', content(), '\n');

  const divisionsOf = (some: readonly StoredPart[], level: number): Xml[] => {
    const groups = groupBy(some, ({ place }) => namesOf(place).map(pathToText)[level] ?? '');
    return [...groups]
      .sort(([one], [other]) => naturalOrder(one, other))
      .flatMap(([LABEL, group]) => {
        const deeper = group.filter(({ place }) => namesOf(place).length > level + 1);
        const leaves = group
          .filter(({ place }) => namesOf(place).length === level + 1)
          .map((part) =>
            division({ TYPE, LABEL }, () => element('mets:mptr', { ...FILE_LOCATION, 'xlink:href': pointerTo(part) })),
          );
        if (deeper.length === 0) return leaves;
        return [...leaves, division({ TYPE: levels[level], LABEL }, () => divisionsOf(deeper, level + 1))];
      });
  };

  const DMDID = [
    ...metadata.descriptive.map((_, index) => descriptiveId(index)),
    ...(superseded?.descriptive ?? []).map((_, index) => supersededId(index)),
  ].join(' ');
  const attributes = { TYPE: top, LABEL: metadata.title, DMDID, ADMID: `${administrativeId(id)} ${RIGHTS_ID}` };
  return element(
    'mets:structMap',
    { ID: '_logical-map', TYPE: MAP_TYPE, LABEL: label },
    division(attributes, () => divisionsOf(parts, 0)),
  );
}
