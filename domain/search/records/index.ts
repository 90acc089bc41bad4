import { BadInput } from '../../failures';
import { RECORD_NAMESPACES } from '../../records/namespaces';
import type { EmbeddedRecord, WorkMetadata } from '../../records/work-metadata';
import { readXml } from '../../xml/read';
import { attributeOf, descendantsOf, outermost, textOf, type XmlElement } from '../../xml/tree';
import type { Field, Statement } from '../fields';
import { dublinCoreStatements } from './dublin-core';
import { marcStatements } from './marc';
import { modsStatements } from './mods';

/** A parent package has no custody record. */
export type Records = Partial<Pick<WorkMetadata, 'descriptive' | 'custody'>>;

const READERS: Readonly<Record<string, (root: XmlElement) => Statement[]>> = {
  MARC: (root) => outermost(root, ({ name }) => name === 'record').flatMap(marcStatements),
  MODS: (root) => outermost(root, ({ name }) => name === 'mods').flatMap(modsStatements),
};

const CUSTODY = new Map<string, Field>([
  ['institucion', 'library'],
  ['codigoBiblioteca', 'library'],
  ['digitalizacion', 'digitized'],
]);

/** What a package's records say, field by field. */
export function statementsIn({ descriptive = [], custody }: Records): Statement[] {
  return [
    ...descriptive.flatMap((record) => read(record, READERS[record.mdType] ?? dublinCoreStatements)),
    ...(custody ? read(custody, custodyStatements) : []),
  ]
    .map(([field, text]): Statement => [field, text.replace(/\s+/g, ' ').trim()])
    .filter(([, text]) => text !== '');
}

function custodyStatements(root: XmlElement): Statement[] {
  return descendantsOf(root).flatMap((node): Statement[] => {
    const field = CUSTODY.get(node.name);
    return field ? [[field, attributeOf(node, 'valor') ?? textOf(node)]] : [];
  });
}

/** A record that cannot be read must not stop every search. Its package is still found by its title and its files. */
function read({ xml }: EmbeddedRecord, reader: (root: XmlElement) => Statement[]): Statement[] {
  try {
    return reader(readXml(Buffer.from(xml.markup), RECORD_NAMESPACES).root);
  } catch (thrown) {
    if (thrown instanceof BadInput) return [];
    throw thrown;
  }
}
