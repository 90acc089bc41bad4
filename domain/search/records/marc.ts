import { controlFieldOf } from '../../records/marc/marcxml';
import { HOLDINGS_TYPES } from '../../records/marc/record';
import { attributeOf, childOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import { marcCountry } from '../codes/countries';
import { materialOfLeader } from '../codes/materials';
import { type Field, FIELDS, type Statement } from '../fields';

/** Each tag, followed by the subfields that are taken from it. */
const SOURCES: Partial<Record<Field, string>> = {
  id: '017a 020a 022a 024a 028a 030a 035a',
  title: '130a 210a 222a 240a 247a 501a 245ab 246ab 505at 533at 534at 730at 740ap',
  author: '100a 111a 700a 710a 711a 720a 110ab 245c',
  place: '260ae 264a 751a 752abcd',
  publisher: '260abf 264b',
  date: '260cg 264c',
  subject: '080a 082a 600at 610abt 611a 630a 648a 650a 651a 655a 662abcd',
  library: '852a',
  shelfmark: '852j',
  type: '655a',
  description: '500a 502a 504a 510a 520a 522a 545a 547a 561a 563a 585a 586a',
  provenance: '561a',
};

const RULES = FIELDS.flatMap((field) =>
  (SOURCES[field]?.split(' ') ?? []).map((source) => ({ field, tag: source.slice(0, 3), codes: source.slice(3) })),
);

/** Their subfields run on as one text, so that a phrase can go from a title into its subtitle. */
const RUNNING_TAGS = ['110', '245', '246', '610', '740'];

export function marcStatements(record: XmlElement): Statement[] {
  const leader = textOf(childOf(record, 'leader'));
  const described = childrenOf(record, 'datafield').flatMap(dataStatements);
  // A holdings record has an 008 of another layout, and notes about the copy.
  const isHoldings = HOLDINGS_TYPES.test(leader) && !described.some(([field]) => field === 'title');
  if (isHoldings) return described;

  const fixed = controlFieldOf(record, '008');
  return [
    ['id', controlFieldOf(record, '001')],
    ['type', materialOfLeader(leader)?.names.en ?? ''],
    ...described,
    ['date', /^\d\d[\du]{2}$/.exec(fixed.slice(7, 11))?.[0] ?? ''],
    ['language', /^[a-z]{3}$/i.exec(fixed.slice(35, 38))?.[0] ?? ''],
    ...marcCountry(fixed.slice(15, 18)).map((name): Statement => ['place', name]),
  ];
}

function dataStatements(node: XmlElement): Statement[] {
  const tag = attributeOf(node, 'tag') ?? '';
  return RULES.filter((rule) => rule.tag === tag).flatMap(({ field, codes }) => {
    const texts = childrenOf(node, 'subfield')
      .filter((subfield) => codes.includes(attributeOf(subfield, 'code')?.[0] ?? ' '))
      .map(textOf);
    return (RUNNING_TAGS.includes(tag) ? [texts.join(' ')] : texts).map((text): Statement => [field, text]);
  });
}
