import { BadInput } from '../../failures';
import { counted } from '../../wording';
import { blankForbidden } from '../../xml/characters';
import type { Contents } from '../contents';
import { type Encoding, encodingOf, MARC_8, UTF_8 } from './encoding';
import { marcXml } from './marcxml';
import { type ControlField, type DataField, marcContents, type MarcRecord } from './record';
import { type RawField, splitRecords } from './split';

const SUBFIELD_DELIMITER = '\x1F';

/** MARC 21 in its exchange format, converted to MARCXML. */
export function readIso2709(bytes: Uint8Array): Contents {
  const repairs = new Map<string, number[]>();
  const records = splitRecords(bytes).map(({ leader, fields, hasWrongLengths }, index): MarcRecord => {
    const note = (repair: string): void => {
      const numbers = repairs.get(repair) ?? [];
      if (numbers.at(-1) !== index + 1) numbers.push(index + 1);
      repairs.set(repair, numbers);
    };
    if (hasWrongLengths) note('the stated lengths are wrong, so the fields were found by their terminators');

    const declared = leader[9] === 'a' ? UTF_8 : MARC_8;
    const language = fields.find(({ tag }) => tag === '008')?.bytes.slice(35, 38) ?? '';
    const text = fields.map((field) => field.bytes).join(' ');
    const { encoding, inDoubt } = encodingOf(text, { declared, language, hasWrongLengths });
    if (inDoubt) note('the text was read as MARC-8, as the leader says, but could be Latin-1: check its accents');
    if (encoding !== declared) note(`the leader says ${declared.name}, but the text was read as ${encoding.name}`);
    return { leader: unicodeLeader(leader), fields: fields.flatMap((field) => fieldOf(field, encoding, note)) };
  });
  if (records.length === 0) throw new BadInput('malformed-marc', 'It holds no ISO 2709 record.');

  return {
    ...marcContents(records.map((marc) => [marc, { mdType: 'MARC', xml: marcXml(marc), supplied: true }])),
    warnings: [...repairs].map(([repair, [first = 1, ...others]]) => {
      return `In record ${first}${others.length > 0 ? ` and ${counted(others.length, 'other')}` : ''}, ${repair}.`;
    }),
  };
}

function fieldOf(
  { tag, bytes }: RawField,
  encoding: Encoding,
  note: (repair: string) => void,
): (ControlField | DataField)[] {
  const textOf = (part: string): string => {
    const decoded = encoding.decode(part);
    const text = blankForbidden(decoded);
    if (text !== decoded) note('characters that XML cannot carry were read as spaces');
    if (text.includes('\uFFFD')) note(`some bytes mean nothing in ${encoding.name}, and were read as U+FFFD`);
    return text.normalize('NFC');
  };
  if (tag.startsWith('00')) return [{ tag, value: textOf(bytes) }];

  const [start = '', ...parts] = bytes.split(SUBFIELD_DELIMITER);
  const unlabelled = start.slice(2).trim();
  if (unlabelled !== '') note(`field ${tag} has text before its first subfield, which was read as $a`);
  const subfields = [`a${unlabelled}`, ...parts]
    .filter((part, at) => part.length > (at === 0 ? 1 : 0))
    .map((part) => ({ code: part.charAt(0), value: textOf(part.slice(1)) }));
  const indicators = start
    .padEnd(2)
    .slice(0, 2)
    .toLowerCase()
    .replace(/[^\da-z]/g, ' ');
  return subfields.length === 0 ? [] : [{ tag, indicators, subfields }];
}

/** Says Unicode, and has the values that MARC 21 fixes. Lengths mean nothing in XML. */
function unicodeLeader(leader: string): string {
  const codes = leader.replace(/[^\dA-Za-z]/g, ' ');
  return `00000${codes.slice(5, 9)}a2200000${codes.slice(17, 20)}4500`;
}
