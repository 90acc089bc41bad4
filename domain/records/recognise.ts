import { decodeText, wideEncodingOf } from '../text/decode';
import { xmlKindOf } from './recognise-xml';

/** Each kind of record, with its folder under `metadatos_recibidos/`. */
const RECEIVED_FOLDERS = {
  iso2709: 'marc21',
  marcxml: 'marc21',
  'marc-text': 'marc21',
  mods: 'mods',
  dc: 'dc',
  dspace: 'dc',
  csv: 'csv',
  mets: 'mets',
  edm: 'edm',
  ese: 'ese',
  custody: 'custodia',
  metsrights: 'metsrights',
  premis: 'premis',
  environment: 'entorno',
} as const;

export type RecordKind = keyof typeof RECEIVED_FOLDERS;

// A leader, then the first entry of the directory. The lengths may be wrong or blank.
const ISO_2709 = /^\s*[\d ]{4,5}[a-z ][a-zA-Z][ -~]{17}\d{3}[\d ]{9}/;
const MARC_21_LEADER = /^\s*\d{5}.{5}22\d{5}.{3}45/;
const FIELD_TERMINATOR = '\x1E';
// A line for each field. Without a leader, only a subfield mark tells it from any list of numbered lines.
const MARC_TEXT = [
  [/^[ \t]*=?(LDR|LEADER|CABECERA)\b/im, /^[ \t]*=?245/m],
  [/^[ \t]*=?00[018][ \t]/m, /^[ \t]*=?245[ \t:.\d#_\\]{1,12}[$|^\x87\xC7\xE2‡ǂ]/m],
];
const HOCR = /class\s*=\s*["']ocr_(page|carea)|name\s*=\s*["']ocr-system/;
const CSV_NAME = /^metadat(a|os)\.[ct]sv$/i;
const column = (names: string): RegExp => new RegExp(`(^|[,;\\t|])[ "]*(${names})[ "]*($|[,;\\t|[])`, 'im');
const PREFIXED_TITLE = column('dc(terms)?[.:]title');
const BARE_TITLE = column('title');
const NAME_COLUMN = column('filename|folder');

/**
 * By its first bytes. The name counts only for a table, which may as well be a work's own data, and for MARC that is
 * damaged past telling, so that the error can name it.
 */
export function recogniseRecord(name: string, head: Uint8Array): RecordKind | 'ocr' | undefined {
  const text = roughText(head);
  if (/^\s*</.test(text)) return HOCR.test(text) ? 'ocr' : xmlKindOf(text);
  if (ISO_2709.test(text) && (text.includes(FIELD_TERMINATOR) || MARC_21_LEADER.test(text))) return 'iso2709';
  if (/\.[ct]sv$/i.test(name)) return CSV_NAME.test(name) || hasRecordColumns(text) ? 'csv' : undefined;
  if (MARC_TEXT.some((signs) => signs.every((sign) => sign.test(text)))) return 'marc-text';
  return /\.(mrc|marc)$/i.test(name) ? 'iso2709' : undefined;
}

export function receivedFolderOf(kind: RecordKind): string {
  return RECEIVED_FOLDERS[kind];
}

/** Right in its ASCII, which is all that tells a kind. */
function roughText(head: Uint8Array): string {
  if (wideEncodingOf(head.subarray(0, 64)) !== undefined) return decodeText(head).text;
  return Buffer.from(head.buffer, head.byteOffset, head.byteLength)
    .toString('latin1')
    .replace(/^\xEF\xBB\xBF/, '');
}

function hasRecordColumns(text: string): boolean {
  return PREFIXED_TITLE.test(text) || (BARE_TITLE.test(text) && NAME_COLUMN.test(text));
}
