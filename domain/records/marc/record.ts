import { BadInput } from '../../failures';
import { asTitle, type Contents, type Description, type Holdings } from '../contents';
import type { EmbeddedRecord } from '../work-metadata';

export interface MarcRecord {
  readonly leader: string;
  readonly fields: readonly (ControlField | DataField)[];
}

export interface ControlField {
  readonly tag: string;
  readonly value: string;
}

export interface DataField {
  readonly tag: string;
  readonly indicators: string;
  readonly subfields: readonly { readonly code: string; readonly value: string }[];
}

export const HOLDINGS_TYPES = /^.{6}[uvxy]/;
const AUTHORITY_TYPE = /^.{6}z/;
const SERIAL_LEVEL = /^.{7}s/;

/** Tells bibliographic records from holdings. Authority records describe no work. */
export function marcContents(records: readonly (readonly [MarcRecord, EmbeddedRecord])[]): Contents {
  const descriptions: Description[] = [];
  const holdings: Holdings[] = [];
  for (const [marc, record] of records) {
    const title = titleOf(marc);
    // Some catalogues export a book under the leader of its holdings, so a title settles it.
    if (title === undefined && HOLDINGS_TYPES.test(marc.leader)) holdings.push({ of: control(marc, '004'), record });
    else if (title === undefined && isUnimarc(marc)) {
      throw new BadInput('unimarc', 'It is UNIMARC (its title is in field 200, not 245). Convert it to MARC 21.');
    } else if (marc.fields.length > 0 && !AUTHORITY_TYPE.test(marc.leader)) {
      const names = [control(marc, '001') ?? []].flat();
      descriptions.push({ schema: 'marc', title, names, isSerial: SERIAL_LEVEL.test(marc.leader), record });
    }
  }
  return { descriptions, holdings };
}

function titleOf(marc: MarcRecord): string | undefined {
  const subfields = dataField(marc, '245')?.subfields ?? [];
  const parts = subfields.filter(({ code }) => /[abknp]/.test(code)).map(({ value }) => value);
  // Cataloguing rules end each part with the punctuation that introduces the next. An initial keeps its stop.
  return asTitle(asTitle(parts.join(' '))?.replace(/ ?[/:;=,]$|(?<!\.|(?:^|[ .])\p{Lu})\.$/u, ''));
}

function isUnimarc(marc: MarcRecord): boolean {
  return dataField(marc, '200') !== undefined && control(marc, '008') === undefined;
}

function control({ fields }: MarcRecord, tag: string): string | undefined {
  return fields.find((field): field is ControlField => field.tag === tag && 'value' in field)?.value.trim();
}

function dataField({ fields }: MarcRecord, tag: string): DataField | undefined {
  return fields.find((field): field is DataField => field.tag === tag && 'subfields' in field);
}
