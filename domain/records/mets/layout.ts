import { algorithmCalled, algorithmOfDigest } from '../../checksums/algorithm';
import type { Algorithm } from '../../digests';
import { attributeOf, childrenOf, descendantsOf, outermost, type XmlElement } from '../../xml/tree';
import { asTitle } from '../contents';
import type { Division, WorkMap } from '../work-metadata';
import { isOfType, structuralMapsOf } from './sections';

/** A file as a METS names it. It may not have been delivered. */
export interface NamedFile {
  readonly locations: readonly string[];
  /** The place of its `fileGrp` among the others. */
  readonly fileGroup?: number;
  /** Its `GROUPID`, which the files of one page share. */
  readonly groupId?: string;
  /** The administrative sections that it, or its `fileGrp`, points to. */
  readonly sectionIds?: readonly string[];
  /** `algorithm` is absent if it is not one that can be checked. */
  readonly checksum?: { readonly algorithm?: Algorithm; readonly digest: string };
}

export interface Layout {
  readonly files: readonly NamedFile[];
  readonly maps: readonly (WorkMap<NamedFile> & { readonly isPhysical: boolean })[];
}

export function layoutOf(mets: XmlElement): Layout {
  const files: NamedFile[] = [];
  const byId = new Map<string | undefined, NamedFile>();
  const groups = childrenOf(mets, 'fileSec').flatMap((section) => [section, ...descendantsOf(section, 'fileGrp')]);
  for (const [fileGroup, group] of groups.entries()) {
    for (const node of childrenOf(group, 'file')) {
      const file = { ...namedFile(node, fileGroup), sectionIds: [group, node].flatMap(sectionIdsOf) };
      files.push(file);
      byId.set(attributeOf(node, 'ID') ?? '', file);
    }
  }

  const filesOf = (pointer: XmlElement): NamedFile[] => {
    const direct = byId.get(attributeOf(pointer, 'FILEID'));
    const areas = descendantsOf(pointer, 'area').flatMap((area) => byId.get(attributeOf(area, 'FILEID')) ?? []);
    if (direct ?? areas[0]) return direct ? [direct, ...areas] : areas;
    // A map written by hand has no `fileSec`, and gives the path here.
    const path = attributeOf(pointer, 'CONTENTIDS');
    const file = path === undefined ? undefined : { locations: [path] };
    if (file) files.push(file);
    return file ? [file] : [];
  };

  const maps = structuralMapsOf(mets).map((map) => {
    const tops = inOrder(outermost(map, ({ name }) => name === 'div').map((top) => divisionOf(top, filesOf)));
    return {
      label: asTitle(attributeOf(map, 'LABEL')) ?? asTitle(attributeOf(mets, 'LABEL')),
      isPhysical: isOfType(map, 'physical'),
      root: tops.length === 1 && tops[0] ? tops[0] : { files: [], children: tops },
    };
  });
  return { files, maps };
}

function sectionIdsOf(node: XmlElement): string[] {
  return (attributeOf(node, 'ADMID') ?? attributeOf(node, 'MDID'))?.match(/\S+/g) ?? [];
}

function namedFile(node: XmlElement, fileGroup: number): NamedFile {
  const digest = attributeOf(node, 'CHECKSUM')?.trim();
  const type = attributeOf(node, 'CHECKSUMTYPE');
  return {
    locations: childrenOf(node, 'FLocat').flatMap((at) => attributeOf(at, 'href') ?? attributeOf(at, 'LOCREF') ?? []),
    fileGroup,
    groupId: attributeOf(node, 'GROUPID'),
    checksum: digest ? { algorithm: type ? algorithmCalled(type) : algorithmOfDigest(digest), digest } : undefined,
  };
}

function divisionOf(node: XmlElement, filesOf: (pointer: XmlElement) => NamedFile[]): Division<NamedFile> {
  const order = attributeOf(node, 'ORDER')?.trim() ?? '';
  return {
    type: attributeOf(node, 'TYPE'),
    label: attributeOf(node, 'LABEL'),
    order: /^[+-]?\d{1,15}$/.test(order) ? Number(order) : undefined,
    orderLabel: attributeOf(node, 'ORDERLABEL'),
    files: [...new Set(childrenOf(node, 'fptr').flatMap(filesOf))],
    children: inOrder(childrenOf(node, 'div').map((child) => divisionOf(child, filesOf))),
  };
}

/** `ORDER` outranks the order of writing, where every division has one of its own. */
function inOrder(divisions: Division<NamedFile>[]): Division<NamedFile>[] {
  const orders = new Set(divisions.flatMap(({ order }) => order ?? []));
  return orders.size === divisions.length ? divisions.sort((a, b) => (a.order ?? 0) - (b.order ?? 0)) : divisions;
}
