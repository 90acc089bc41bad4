import { controlFieldOf } from '../../records/marc/marcxml';
import { attributeOf, childOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import { type Value, valuesOf } from './values';

/** The tags, the subfields that are joined into one value, and what joins them. */
const CROSSWALK: readonly (readonly [field: string, tags: string, codes: string, joint?: string])[] = [
  ['title.alternative', '130 210 222 240 246 247 730 740', 'abnpt'],
  ['contributor.author', '100 110 111', 'abcdq'],
  ['contributor', '700 710 711 720', 'abcdq'],
  ['publisher', '260 264', 'b', '; '],
  ['subject', '600 610 611 630 648 650 653', 'abcdtvxyz', ' -- '],
  ['subject.ddc', '082', 'a'],
  ['subject.classification', '080', 'a'],
  ['coverage.spatial', '651 662 751 752', 'abcd', ' -- '],
  ['type', '655', 'a'],
  ['description', '250 300 500 502 504 510 522 545 547 563 585 586', 'abc'],
  ['description.abstract', '520', 'ab'],
  ['description.tableofcontents', '505', 'agrt'],
  ['description.provenance', '561', 'a'],
  ['identifier.isbn', '020', 'a'],
  ['identifier.issn', '022', 'a'],
  ['identifier.other', '017 024 028 030 035', 'a'],
  ['identifier.other', '852', 'aj'],
  ['relation.ispartofseries', '440 490 830', 'av'],
  ['relation.ispartof', '773', 'tg'],
  ['relation.uri', '856', 'u'],
  ['rights', '506 540', 'a'],
];

/** By the leader's type of record, in the words of the DCMI Type Vocabulary. */
const TYPES: readonly (readonly [codes: string, type: string])[] = [
  ['acdt', 'Text'],
  ['efk', 'Image'],
  ['g', 'MovingImage'],
  ['ij', 'Sound'],
  ['m', 'Software'],
  ['r', 'PhysicalObject'],
];

export function fromMarc(record: XmlElement): Value[] {
  const fixed = controlFieldOf(record, '008');
  const kind = textOf(childOf(record, 'leader'))[6] ?? ' ';
  // DSpace sorts and browses by the date, so the coded year goes before the cataloguer's "[ca. 1901]".
  const year = /^.{7}(\d{4})/.exec(fixed)?.[1] ?? /\d{4}/.exec(textsOf(record, '260 264', 'c').join(' '))?.[0];
  return [
    ...CROSSWALK.flatMap(([field, ...source]) => valuesOf(field, textsOf(record, ...source))),
    ...valuesOf('date.issued', [year]),
    ...valuesOf('language.iso', [/^.{35}([a-z]{3})/.exec(fixed)?.[1]]),
    ...valuesOf('type', [TYPES.find(([codes]) => codes.includes(kind))?.[1]]),
    ...valuesOf('identifier.other', [controlFieldOf(record, '001')]),
  ];
}

function textsOf(record: XmlElement, tags: string, codes: string, joint = ' '): string[] {
  return childrenOf(record, 'datafield')
    .filter((field) => tags.split(' ').includes(attributeOf(field, 'tag') ?? ''))
    .map((field) => {
      const parts = childrenOf(field, 'subfield')
        .filter((subfield) => codes.split('').includes(attributeOf(subfield, 'code') ?? ''))
        .map((subfield) => textOf(subfield).trim());
      return joint === ' ' ? unpunctuated(parts.join(joint)) : parts.map(unpunctuated).join(joint);
    });
}

/** Cataloguing rules end each part with the punctuation that introduces the next. */
function unpunctuated(text: string): string {
  return text.replace(/(?: [/=]|[:;,])$/, '').trimEnd();
}
