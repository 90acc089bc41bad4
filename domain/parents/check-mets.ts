import { posix } from 'node:path';
import { BadInput } from '../failures';
import { type MetsElement, partsOf } from '../mets/read/parts';
import { dataOf, isCustody, isSupplied, sectionsOf } from '../mets/read/sections';
import type { LineRange } from '../mets/rules';
import { referencesRule } from '../mets/rules/references';
import type { Fault } from '../mets/rules/rule';
import { CONTROL_FILES, PAYLOAD } from '../package/layout';
import type { ByteStream } from '../package/open-file';
import type { Subject } from '../package/rules/subject';
import { attributeOf } from '../xml/tree';
import { DIVISIONS, MAP_TYPE, pointerTo } from './mets';
import type { ParentKind, StoredPart } from './parent';

/** The code of a warning only: a parent is whole without its parts, as when it has been exported alone. */
export const PART_ABSENT = 'part-absent';

const SECTIONS = ['metsHdr', 'dmdSec', 'amdSec', 'structMap'];

/** Holds a parent's METS against its control files. If it is well-formed, gives the lines of its supplied records. */
export async function checkParentMets(
  subject: Subject,
  { kind, parts }: { kind: ParentKind; parts: readonly StoredPart[] | undefined },
  chunks: ByteStream,
): Promise<LineRange[] | undefined> {
  const { metsPath, report, sizes } = subject;
  const fault: Fault = (code, text, at, severity = 'error') =>
    report.add({ code, severity, path: metsPath, message: `${metsPath}${at ? `, at line ${at.line},` : ''} ${text}.` });
  const ledger = { sections: new Map(), rights: new Set<string>(), sources: new Map(), files: new Map() };
  const references = referencesRule({ ...subject, objects: new Map(), ledger, fault });

  const [missing, pointers, suppliedLines] = [new Set(SECTIONS), new Set<string>(), [] as LineRange[]];
  try {
    for await (const batch of partsOf(metsPath, chunks)) {
      for (const element of batch) {
        references.see(element);
        checkElement(element, kind, fault);
        missing.delete(element.name);
        if (element.name === 'mptr') pointers.add(attributeOf(element, 'href') ?? '');
        for (const data of [element, ...sectionsOf(element)].filter(isSupplied).map(dataOf))
          if (data && data.lastLine - data.line > 1) suppliedLines.push([data.line + 1, data.lastLine - 1]);
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof BadInput)) throw thrown;
    report.error(thrown.code, thrown.message, metsPath);
    return undefined;
  }
  references.end?.();
  for (const name of missing) fault('mets-section-missing', `has no ${name}`);

  const awaited = parts ? new Set(parts.map(pointerTo)) : pointers;
  for (const pointer of awaited) if (!pointers.has(pointer)) fault('mets-part-wrong', `has no mptr to ${pointer}`);
  for (const pointer of pointers) {
    if (!awaited.has(pointer))
      fault('mets-part-wrong', `points to ${pointer}, which is not in ${CONTROL_FILES.correspondence}`);
    else if (!sizes.has(posix.join(PAYLOAD, pointer)))
      fault(PART_ABSENT, `points to ${pointer}, which is not in this folder`, undefined, 'warning');
  }
  return suppliedLines;
}

function checkElement(element: MetsElement, kind: ParentKind, fault: Fault): void {
  const { name, parent } = element;
  const requireType = (type: string, of: MetsElement = element): void => {
    if (attributeOf(of, 'TYPE') !== type) fault('mets-parent-map', `has a ${of.name} whose TYPE is not ${type}`, of);
  };
  if (!parent) {
    if (!attributeOf(element, 'LABEL')) fault('mets-root', 'has a root with no title as its LABEL', element);
  } else if (!parent.parent && !SECTIONS.includes(name))
    fault('mets-section-forbidden', `has a ${name}, which a parent package may not have`, element);
  else if (name === 'dmdSec' && isCustody(element))
    fault('mets-custody', 'has a custody record, which a parent package may not have', element);
  else if (name === 'structMap') requireType(MAP_TYPE);
  else if (parent.name === 'structMap') requireType(DIVISIONS[kind].top);
  else if (name === 'mptr') requireType(DIVISIONS[kind].part, parent);
}
