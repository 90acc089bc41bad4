import { BadInput } from '../../failures';
import { withoutCustody } from '../../parents/parent';
import type { Division, WorkMap } from '../../records/work-metadata';
import { attributeOf, childOf } from '../../xml/tree';
import { FILE_USES, type ObjectOutline } from '../package-description';
import { MetsContents } from '../read/contents';
import { detached, type MetsElement } from '../read/parts';
import { referencesOf } from '../read/sections';
import { FILE_RIGHTS_ID, fileId } from '../section-ids';
import { MAP_TYPES } from '../vocabulary';
import type { RevisedRecords } from './revision';

/** What must be known of a METS as a whole, before it can be written again a section at a time. */
export interface MetsSurvey extends RevisedRecords {
  /** In page order. */
  readonly outline: readonly ObjectOutline[];
  /** The files, in the order of their sections. */
  readonly sectionOrder: readonly string[];
  readonly agentIds: readonly string[];
  readonly workMap?: WorkMap<string>;
}

interface GrowingDivision extends Division<string> {
  readonly files: string[];
  readonly children: GrowingDivision[];
}

export async function surveyMets(
  path: string,
  parts: AsyncIterable<MetsElement[]>,
  { isParent = false } = {},
): Promise<MetsSurvey> {
  const contents = new MetsContents();
  const map = new WorkMapReader();
  const outline: ObjectOutline[] = [];
  for await (const batch of parts) {
    for (const part of batch) {
      contents.see(part);
      map.see(part);
      if (part.name === 'file') outline.push(outlineOf(part));
    }
  }

  const { title, descriptive, custody, rights, source, provenance, environment, superseded } = contents;
  if (title === undefined || !(custody || isParent))
    throw new BadInput('package-damaged', `${path} has no title or no custody record.`);
  const records = { title, descriptive, rights, source, provenance, environment };
  const last = Number.MAX_SAFE_INTEGER;
  return {
    metadata: custody ? { ...records, custody } : withoutCustody(records),
    superseded,
    outline: outline.sort((one, other) => (one.sequence ?? last) - (other.sequence ?? last)),
    sectionOrder: [...contents.objects.values()].map(({ objectId }) => objectId),
    agentIds: [...contents.agents.keys()],
    workMap: map.found,
  };
}

function outlineOf(file: MetsElement): ObjectOutline {
  return {
    id: objectIdIn(file, 'ID'),
    path: detached(attributeOf(childOf(file, 'FLocat'), 'href') ?? ''),
    use: FILE_USES.find((use) => use === attributeOf(file.parent, 'USE')) ?? 'master other',
    mimeType: textIn(file, 'MIMETYPE') ?? '',
    groupId: textIn(file, 'GROUPID') ?? '',
    sequence: numberIn(file, 'SEQ'),
    rightsIds: sectionsNamedBy(file.parent, FILE_RIGHTS_ID),
  };
}

function sectionsNamedBy(element: MetsElement | undefined, idStart: string): string[] | undefined {
  const ids = element ? referencesOf(element, 'ADMID').filter((id) => id.startsWith(idStart)) : [];
  return ids.length > 0 ? ids.map(detached) : undefined;
}

class WorkMapReader {
  found: WorkMap<string> | undefined;
  private readonly divisions = new WeakMap<MetsElement, GrowingDivision>();

  see(part: MetsElement): void {
    const { name, parent } = part;
    const above = parent && this.divisions.get(parent);
    if (name === 'fptr') above?.files.push(objectIdIn(part, 'FILEID'));
    const isRoot = parent?.name === 'structMap' && attributeOf(parent, 'TYPE') === MAP_TYPES.work;
    if (name !== 'div' || !(isRoot || above)) return;

    const division = {
      type: textIn(part, 'TYPE'),
      label: textIn(part, 'LABEL'),
      order: numberIn(part, 'ORDER'),
      orderLabel: textIn(part, 'ORDERLABEL'),
      files: [],
      children: [],
    };
    this.divisions.set(part, division);
    above?.children.push(division);
    if (isRoot) this.found = { label: textIn(parent, 'LABEL'), root: division };
  }
}

function textIn(element: MetsElement, attribute: string): string | undefined {
  return detached(attributeOf(element, attribute));
}

function numberIn(element: MetsElement, attribute: string): number | undefined {
  const text = attributeOf(element, attribute);
  return text === undefined ? undefined : Number(text);
}

function objectIdIn(element: MetsElement, attribute: string): string {
  return detached((attributeOf(element, attribute) ?? '').slice(fileId('').length));
}
