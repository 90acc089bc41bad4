import { dublinCoreOf } from '../records/dublin-core/statements';
import type { EmbeddedRecord } from '../records/work-metadata';
import { readXml } from '../xml/read';
import { childrenOf, textOf } from '../xml/tree';
import type { Coverage } from './coverage';

const TYPE = 'Lote de control';
const URN = 'urn:uuid:';

export interface RecordedBatch extends Coverage {
  readonly folder: string;
}

export function titleOfControlBag(collection: string): string {
  return `Lotes de control de ${collection}`;
}

/** A batch's links stand in the bag's METS, as a descriptive record, so they outlive the catalogue. */
export function batchRecord({ folder, works, awaited }: RecordedBatch): EmbeddedRecord {
  const { record } = dublinCoreOf([
    { term: 'dc:identifier', value: folder },
    { term: 'dc:type', value: TYPE },
    ...works.map((work) => ({ term: 'dc:relation', value: URN + work })),
    ...awaited.map((value) => ({ term: 'dcterms:references', value })),
  ]);
  return { ...record, supplied: false };
}

export function batchesRecordedIn(descriptive: readonly EmbeddedRecord[]): RecordedBatch[] {
  return descriptive.flatMap(({ xml }) => {
    const { root } = readXml(Buffer.from(xml.markup));
    const valuesOf = (term: string): string[] => childrenOf(root, term).map(textOf);
    const [folder] = valuesOf('identifier');
    if (folder === undefined || !valuesOf('type').includes(TYPE)) return [];
    return { folder, works: valuesOf('relation').map((urn) => urn.slice(URN.length)), awaited: valuesOf('references') };
  });
}
