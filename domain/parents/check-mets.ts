import { posix } from 'node:path';
import { detached, type MetsElement } from '../mets/read/parts';
import { type LineRange, rulesOfEveryMets } from '../mets/rules';
import { applyRules } from '../mets/rules/apply';
import type { Context, Rule } from '../mets/rules/rule';
import { FILE_LOCATION } from '../mets/vocabulary';
import { namesOf, pathToText } from '../naming/delivered-path';
import { CONTROL_FILES, PAYLOAD } from '../package/layout';
import type { ByteStream } from '../package/open-file';
import type { Subject } from '../package/rules/subject';
import { attributeOf } from '../xml/tree';
import { DIVISIONS, MAP_TYPE, pointerTo } from './mets';
import type { ParentKind, StoredPart } from './parent';

/** The code of a warning only: a parent is whole without its parts, as when it has been exported alone. */
export const PART_ABSENT = 'part-absent';

interface Parent {
  readonly kind: ParentKind;
  /** Unknown if the control files cannot be read. */
  readonly parts: readonly StoredPart[] | undefined;
}

/** Holds a parent's METS against its control files. If it is well-formed, gives the lines of its supplied records. */
export function checkParentMets(
  subject: Subject,
  parent: Parent,
  chunks: ByteStream,
): Promise<LineRange[] | undefined> {
  return applyRules(subject, chunks, (context) => [
    ...rulesOfEveryMets(context),
    logicalMapRule(context, parent),
    pointersRule(context, parent),
  ]);
}

/** The one map goes from the title down to each part, which has a pointer and nothing else. */
function logicalMapRule({ fault }: Context, { kind }: Parent): Rule {
  const { top, levels, part: leafType } = DIVISIONS[kind];
  const wrong = (text: string, at?: MetsElement): void => fault('mets-parent-map', `has ${text}`, at);
  let maps = 0;
  /** The last part's division, until its pointer has come. */
  let leaf: MetsElement | undefined;

  function seeDivision(division: MetsElement): void {
    const [type, depth] = [attributeOf(division, 'TYPE'), labelsOf(division).length];
    const allowed = depth === 0 ? [top] : [...levels.slice(depth - 1, depth), leafType];
    if (!allowed.includes(type ?? '')) wrong(`a div whose TYPE is not ${allowed.join(' or ')}`, division);
    if (depth === 0 && !attributeOf(division, 'DMDID')) wrong('a top div with no DMDID', division);
    if (attributeOf(division.parent, 'TYPE') === leafType) wrong(`a div inside a ${leafType}`, division);
    if (type === leafType) leaf = division;
  }

  function endLeaf(): void {
    if (leaf) wrong(`a ${leafType} with no mptr`, leaf);
    leaf = undefined;
  }

  return {
    see(part) {
      if (part.name === 'mptr') {
        if (part.parent !== leaf) wrong(`an mptr that is not the only one of a ${leafType}`, part);
        leaf = undefined;
      }
      endLeaf();
      if (part.name === 'div') seeDivision(part);
      if (part.name !== 'structMap') return;
      if (attributeOf(part, 'TYPE') !== MAP_TYPE) wrong(`a structMap whose TYPE is not ${MAP_TYPE}`, part);
      if (++maps > 1) wrong('a second structMap', part);
    },
    end: endLeaf,
  };
}

/** The map points to the parts that `tab_corp.txt` names, each from the place that it was delivered in. */
function pointersRule({ fault, sizes }: Context, { parts }: Parent): Rule {
  const linkOf = (pointer: string, place: string): string => `${pointer} under "${place}"`;
  const awaited =
    parts && new Set(parts.map((part) => linkOf(pointerTo(part), namesOf(part.place).map(pathToText).join('/'))));
  const seen = new Set<string>();

  return {
    see(part) {
      if (part.name !== 'mptr') return;
      const wrong = (text: string): void => fault('mets-part-wrong', text, part);
      const pointer = attributeOf(part, 'href') ?? '';
      const link = linkOf(pointer, labelsOf(part.parent).join('/'));
      for (const name of ['LOCTYPE', 'OTHERLOCTYPE'] as const)
        if (attributeOf(part, name) !== FILE_LOCATION[name])
          wrong(`has an mptr without ${name}="${FILE_LOCATION[name]}"`);
      if (seen.has(link)) wrong(`points twice to ${link}`);
      seen.add(detached(link));
      if (awaited?.has(link) === false) wrong(`points to ${link}, which is not in ${CONTROL_FILES.correspondence}`);
      else if (!sizes.has(posix.join(PAYLOAD, pointer)))
        fault(PART_ABSENT, `points to ${pointer}, which is not in this folder`, undefined, 'warning');
    },
    end() {
      for (const link of awaited ?? []) if (!seen.has(link)) fault('mets-part-wrong', `has no mptr to ${link}`);
    },
  };
}

/** From below the top division down to this one. */
function labelsOf(division: MetsElement | undefined): string[] {
  return division?.parent?.name === 'div' ? [...labelsOf(division.parent), attributeOf(division, 'LABEL') ?? ''] : [];
}
