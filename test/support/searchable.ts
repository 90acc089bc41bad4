import { createHash } from 'node:crypto';
import type { Context } from '../../apps/services/context';
import { search } from '../../apps/services/search';
import { pathFromText } from '../../domain/naming/delivered-path';
import { CONTROL_FILES } from '../../domain/package/layout';
import { newPackageId } from '../../domain/package/identifiers';
import { custodyBy } from '../../domain/records/custody';
import { dublinCoreOf } from '../../domain/records/dublin-core/statements';
import { readRecord } from '../../domain/records/read-record';
import type { EmbeddedRecord } from '../../domain/records/work-metadata';
import { surveyStores } from '../../infra/archive/stores';
import { addCopies } from '../../infra/catalogue/copies';
import type { FileRecord } from '../../infra/catalogue/files';
import { addPackage } from '../../infra/catalogue/packages';
import { iso2709, type MarcField } from './marc';

export function marc(fields: MarcField[], type = 'am') {
  const { descriptions = [], holdings = [] } = readRecord('iso2709', iso2709(fields, { type }));
  return [...descriptions, ...holdings][0].record;
}

export const fixedField = (year: string, country: string, language: string): MarcField => [
  '008',
  `${`010101s${year}    ${country}`.padEnd(35)}${language} d`,
];

export const dublinCore = (terms: Record<string, string>) =>
  dublinCoreOf(Object.entries(terms).map(([name, value]) => ({ term: `dcterms:${name}`, value }))).record;

export interface Holding {
  id?: string;
  title?: string;
  folder?: string;
  depositor?: number;
  records?: EmbeddedRecord[];
  custody?: EmbeddedRecord;
  files?: (Partial<FileRecord> & { path: string })[];
  /** When its one delivered file last changed. */
  modified?: string;
  stores?: string[];
}

let packages = 0;

/** Puts a package in the catalogue, and nothing but its listado.txt in the stores. */
export async function hold({ archive }: Context, name: string, holding: Holding = {}) {
  const { title = name, folder = 'general/general', depositor = 1, modified = '2020-01-01T00:00:00Z' } = holding;
  const id = holding.id ?? newPackageId(depositor, ++packages);
  const path = `${folder}/obra-${id}`;
  const listing = Buffer.from(`#\r\n#\r\nobra,carpeta,0,1999-09-09T00:00:00Z\r\nobra/a,fichero,1,${modified}\r\n`);
  const fixity = { size: listing.length, md5: '', sha256: createHash('sha256').update(listing).digest('hex') };
  const files = [{ path: CONTROL_FILES.listing }, ...(holding.files ?? [])].map((file) => ({ ...fixity, ...file }));
  const stores = (await surveyStores(archive)).online.filter(({ record }) => holding.stores?.includes(record.name));
  for (const { store } of stores) await store.writeFile(`${path}/${CONTROL_FILES.listing}`, listing);

  const record = {
    ...{ id, path, title, deliveredName: pathFromText('obra'), profile: 'library', plan: 'library 1' },
    ...{ depositorId: depositor, deposit: null, version: 1, fileCount: files.length, bytes: 1 },
    ...{ fingerprint: id, manifestMd5: '', createdAt: new Date() },
  };
  const metadata = {
    title,
    descriptive: holding.records ?? [dublinCore({ title })],
    custody: holding.custody ?? custodyBy('Depositario'),
    ...{ rights: [], source: [], provenance: [] },
  };
  await archive.catalogue.transaction(async (db) => {
    await addPackage(db, record, metadata, files);
    const copies = stores.map((each) => ({
      packageId: id,
      storeId: each.record.id,
      version: 1,
      verifiedAt: new Date(),
    }));
    await addCopies(db, copies);
  });
  return { id, path };
}

export async function titlesFound(context: Context, query: string) {
  return (await search(context, { query, limit: 1000 })).results.map(({ title }) => title).sort();
}
