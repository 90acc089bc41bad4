import { BadInput } from '../../failures';
import { decodeText, wideEncodingOf } from '../../text/decode';

/** Not yet decoded: `bytes` has a character for each byte. */
export interface RawField {
  readonly tag: string;
  readonly bytes: string;
}

export interface RawRecord {
  readonly leader: string;
  readonly fields: readonly RawField[];
  readonly hasWrongLengths: boolean;
}

const RECORD_TERMINATOR = '\x1D';
const FIELD_TERMINATOR = '\x1E';
const LEADER_LENGTH = 24;
const MAX_RECORD_LENGTH = 99_999;
const DIRECTORY = /^(?:[\dA-Za-z]{3}[\d ]{9})+$/;
// What editors, transfers and tapes leave between records: a byte-order mark, line ends, padding, Ctrl-Z.
// eslint-disable-next-line no-control-regex
const FILLER = /^(?:\xEF\xBB\xBF|[\0\t\n\r\x1A]+| +(?=\d{5}[a-z]|[\r\n]|$))+/;

/** By the terminators, which survive the recoding and hand editing that make the stated lengths wrong. */
export function splitRecords(file: Uint8Array): RawRecord[] {
  // Notepad saves a record as UTF-16 when asked for "Unicode".
  const bytes = wideEncodingOf(file.subarray(0, LEADER_LENGTH)) ? Buffer.from(decodeText(file).text) : file;
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    .toString('latin1')
    .split(RECORD_TERMINATOR)
    .map((record) => record.replace(FILLER, ''))
    .filter((record) => record !== '')
    .map((record, index) => splitFields(record, index + 1));
}

function splitFields(record: string, number: number): RawRecord {
  const malformed = (cause: string): BadInput =>
    new BadInput('malformed-marc', `Its record ${number} cannot be read as ISO 2709: ${cause}. Export it again.`);

  const [directory = '', ...values] = record.slice(LEADER_LENGTH).split(FIELD_TERMINATOR);
  if (values.length === 0) throw malformed('it ends before its first field');
  if (directory.length > MAX_RECORD_LENGTH || !DIRECTORY.test(directory)) throw malformed('its directory is damaged');
  const entries = (directory.match(/.{12}/g) ?? []).map((entry) => ({
    tag: entry.slice(0, 3),
    length: Number(entry.slice(3, 7)),
    start: Number(entry.slice(7)),
    bytes: '',
  }));

  // The last field may lack its terminator, but then it must be all there.
  const stored = entries.toSorted((a, b) => a.start - b.start);
  const rest = values.pop() ?? '';
  if (rest.trim() !== '' && rest.length >= (stored.at(-1)?.length ?? 0) - 1) values.push(rest);
  if (values.length !== entries.length) {
    const cause = values.length < entries.length ? 'it is cut short' : 'it runs on';
    throw malformed(`${cause}, with ${values.length} whole fields where its directory lists ${entries.length}`);
  }

  for (const [at, entry] of stored.entries()) entry.bytes = values[at] ?? '';
  const hasWrongLengths =
    Number(record.slice(0, 5)) !== record.length + 1 ||
    entries.some(({ length, bytes }) => length !== bytes.length + 1);
  return { leader: record.slice(0, LEADER_LENGTH), fields: entries, hasWrongLengths };
}
