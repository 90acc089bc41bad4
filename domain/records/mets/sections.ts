import { attributeOf, childOf, childrenOf, type XmlElement } from '../../xml/tree';

/** A metadata section that holds its record. One that points to a file is left: that file is read by itself. */
export interface Section {
  readonly id?: string;
  /** Of the `amdSec` around it. */
  readonly parentId?: string;
  readonly use: 'descriptive' | 'rights' | 'source' | 'provenance' | 'technical';
  readonly wrap: XmlElement;
  readonly data?: XmlElement;
}

/** By the element's name in METS 1, and by its `USE` in METS 2. */
const USES = new Map<string | undefined, Section['use']>([
  ['dmdSec', 'descriptive'],
  ['rightsMD', 'rights'],
  ['sourceMD', 'source'],
  ['digiprovMD', 'provenance'],
  ['techMD', 'technical'],
  ['DESCRIPTIVE', 'descriptive'],
  ['RIGHTS', 'rights'],
  ['SOURCE', 'source'],
  ['PROVENANCE', 'provenance'],
  ['TECHNICAL', 'technical'],
]);

export function sectionsOf(parent: XmlElement): Section[] {
  return childrenOf(parent).flatMap((node): Section[] => {
    if (['amdSec', 'mdSec', 'mdGrp'].includes(node.name)) return sectionsOf(node);
    const use = USES.get(node.name === 'md' ? (attributeOf(node, 'USE') ?? attributeOf(parent, 'USE')) : node.name);
    if (use === undefined || attributeOf(node, 'STATUS') === 'superseded') return [];
    const [id, parentId] = [node, parent].map((each) => attributeOf(each, 'ID'));
    return childrenOf(node, 'mdWrap').map((wrap) => ({ id, parentId, use, wrap, data: childOf(wrap, 'xmlData') }));
  });
}

export function structuralMapsOf(mets: XmlElement): XmlElement[] {
  return childrenOf(childOf(mets, 'structSec') ?? mets, 'structMap');
}

export function isOfType(node: XmlElement, type: string): boolean {
  return attributeOf(node, 'TYPE')?.toLowerCase() === type;
}
