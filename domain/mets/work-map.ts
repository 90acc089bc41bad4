import type { Division } from '../records/work-metadata';
import { element, endTag, markupOf, startTag } from '../xml/write';
import type { PackageOutline } from './package-description';
import { descriptiveIds, fileId } from './section-ids';
import { MAP_TYPES } from './vocabulary';
import { divisionsOf } from './work-divisions';

/** The structural map that a reader would follow: the work, its parts and its pages. */
export function* workMap({ metadata, outline, suppliedMap }: PackageOutline): Generator<string> {
  let count = 0;

  function* lines(division: Division<string>, DMDID?: string): Generator<string> {
    const { type: TYPE, order: ORDER, orderLabel: ORDERLABEL, label: LABEL } = division;
    // The norm wants the ID of a PDF's part to say that it is one, and which.
    const fraction = LABEL === 'multipage file' && ORDER !== undefined ? `-fraccion${ORDER}` : '';
    const attributes = { ID: `_division${++count}${fraction}`, TYPE, ORDER, ORDERLABEL, LABEL, DMDID };
    const pointers = division.files.map((id) => element('mets:fptr', { FILEID: fileId(id) }));
    if (division.children.length === 0) {
      yield element('mets:div', attributes, pointers).markup;
      return;
    }
    yield startTag('mets:div', attributes) + markupOf(pointers);
    for (const child of division.children) yield* lines(child);
    yield endTag('mets:div');
  }

  const root = divisionsOf(outline, suppliedMap?.root);
  const LABEL = suppliedMap?.label ?? metadata.title;
  yield startTag('mets:structMap', { ID: '_work-map', TYPE: MAP_TYPES.work, LABEL });
  yield* lines(suppliedMap ? root : { ...root, label: metadata.title }, descriptiveIds(metadata));
  yield endTag('mets:structMap');
}
