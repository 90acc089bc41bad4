import { isDublinCore } from '../../records/namespaces';
import { attributeOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import { type Value, valuesOf } from './values';

/** DSpace refuses an item with a field that its registry lacks, so each term goes to one that it has from the start. */
const TERMS_OF_FIELD = {
  title: 'title',
  'title.alternative': 'alternative',
  'contributor.author': 'creator',
  contributor: 'contributor mediator',
  publisher: 'publisher',
  subject: 'subject',
  type: 'type',
  source: 'source',
  language: 'language',
  identifier: 'identifier',
  'identifier.citation': 'bibliographicCitation',
  date: 'date dateAccepted modified valid',
  'date.available': 'available',
  'date.copyright': 'dateCopyrighted',
  'date.created': 'created',
  'date.issued': 'issued',
  'date.submitted': 'dateSubmitted',
  'description.abstract': 'abstract',
  'description.provenance': 'provenance',
  'description.tableofcontents': 'tableOfContents',
  format: 'format',
  'format.extent': 'extent',
  'format.medium': 'medium',
  'coverage.spatial': 'coverage spatial',
  'coverage.temporal': 'temporal',
  rights: 'rights accessRights license rightsHolder',
  relation: 'relation conformsTo hasFormat isRequiredBy references',
  'relation.haspart': 'hasPart',
  'relation.hasversion': 'hasVersion',
  'relation.isformatof': 'isFormatOf',
  'relation.ispartof': 'isPartOf',
  'relation.isreferencedby': 'isReferencedBy',
  'relation.isreplacedby': 'isReplacedBy',
  'relation.isversionof': 'isVersionOf',
  'relation.replaces': 'replaces',
  'relation.requires': 'requires',
};

const FIELDS = new Map(
  Object.entries(TERMS_OF_FIELD).flatMap(([field, terms]) => terms.split(' ').map((term) => [term, field] as const)),
);

export function fromDublinCore(record: XmlElement): Value[] {
  return childrenOf(record)
    .filter(({ namespace }) => isDublinCore(namespace))
    .flatMap((term) =>
      valuesOf(FIELDS.get(term.name) ?? 'description', [textOf(term).trim() || attributeOf(term, 'resource')]).map(
        (value) => ({ ...value, language: attributeOf(term, 'lang') }),
      ),
    );
}
