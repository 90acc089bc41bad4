import { MAX_RECORD_BYTES } from '../delivery/limits';
import { BadInput } from '../failures';
import { byteSize } from '../wording';
import { readXml } from '../xml/read';
import type { XmlElement } from '../xml/tree';
import type { Contents } from './contents';
import { suppliedCustody } from './custody';
import { readCsv } from './dublin-core/csv';
import { readDspace, readDublinCore, readEuropeana } from './dublin-core/xml';
import { readEnvironment } from './environment';
import { readIso2709 } from './marc/iso2709';
import { readMarcXml } from './marc/marcxml';
import { isUnusedInMets, readMets } from './mets/read';
import { readMods } from './mods';
import { RECORD_NAMESPACES } from './namespaces';
import { readPremis } from './premis';
import type { RecordKind } from './recognise';
import { readMetsRights } from './rights';

const READERS: Record<RecordKind, (bytes: Uint8Array) => Contents> = {
  iso2709: readIso2709,
  marcxml: fromXml(readMarcXml),
  'marc-text': refuseMarcText,
  mods: fromXml(readMods),
  dc: fromXml(readDublinCore),
  dspace: fromXml(readDspace),
  csv: readCsv,
  mets: fromXml(readMets, isUnusedInMets),
  edm: fromXml(readEuropeana),
  ese: fromXml(readEuropeana),
  custody: fromXml((root) => ({ custody: suppliedCustody(root) })),
  metsrights: fromXml(readMetsRights),
  premis: fromXml(readPremis),
  environment: readEnvironment,
};

/** Throws `BadInput`, with a sentence about "it": the caller names the file. */
export function readRecord(kind: RecordKind, bytes: Uint8Array): Contents {
  return READERS[kind](bytes);
}

/** Why a record of this size is refused, if it is. */
export function excessOf(size: number): string | undefined {
  if (size <= MAX_RECORD_BYTES) return undefined;
  return `It has ${byteSize(size)}, and the limit for a metadata record is ${MAX_RECORD_BYTES / 1e6} MB.`;
}

function fromXml(
  read: (root: XmlElement) => Contents,
  isUnused?: typeof isUnusedInMets,
): (bytes: Uint8Array) => Contents {
  return (bytes) => {
    const { root, warnings } = readXml(bytes, RECORD_NAMESPACES, isUnused);
    const contents = read(root);
    return { ...contents, warnings: [...warnings, ...(contents.warnings ?? [])] };
  };
}

function refuseMarcText(): never {
  throw new BadInput(
    'marc-as-text',
    'It is MARC written out as text (MRK, or a copy of a screen), which is not accepted as a description. ' +
      'Export the record as ISO 2709 or MARCXML.',
  );
}
