import { fromMarc } from '../../exports/dspace/from-marc';
import { fromMods } from '../../exports/dspace/from-mods';
import type { Value } from '../../exports/dspace/values';
import { readXml } from '../../xml/read';
import { attributeOf, childrenOf, textOf, type XmlElement } from '../../xml/tree';
import type { Contents } from '../contents';
import { readMarcXml } from '../marc/marcxml';
import { readMods } from '../mods';
import { RECORD_NAMESPACES } from '../namespaces';
import type { EmbeddedRecord, WorkMetadata } from '../work-metadata';
import { dublinCoreOf, type Statement, termCalled } from './statements';

export const SOURCE_SCHEMAS = ['marc', 'mods'] as const;
export type SourceSchema = (typeof SOURCE_SCHEMAS)[number];

/** A text of a record, under the name that a cataloguer knows its field by. */
type Field = readonly [name: string, text: string];

interface Crosswalk {
  read(record: XmlElement): Contents;
  values(record: XmlElement): Value[];
  fields(record: XmlElement): Field[];
}

const CROSSWALKS: Record<SourceSchema, Crosswalk> = {
  marc: { read: readMarcXml, values: fromMarc, fields: subfieldsOf },
  mods: { read: readMods, values: fromMods, fields: (mods) => childrenOf(mods).flatMap((child) => leavesOf(child)) },
};

/** The crosswalks speak of DSpace's fields. These have a term that their names do not give. */
const TERMS: Readonly<Record<string, string>> = {
  'date.copyright': 'dcterms:dateCopyrighted',
  'relation.isbasedon': 'dc:source',
  'relation.ispartofseries': 'dcterms:isPartOf',
};

export interface Crosswalked {
  /** The whole description. A record in another schema stands in it as it was. */
  readonly descriptive: readonly EmbeddedRecord[];
  readonly sources: readonly EmbeddedRecord[];
  /** The fields with words that the new records lack, such as `260$a` or `originInfo/place/placeTerm`. */
  readonly omitted: readonly string[];
}

/** A description in qualified Dublin Core. A MARC holdings record joins the record before it. */
export function inDublinCore(
  { title, descriptive }: Pick<WorkMetadata, 'title' | 'descriptive'>,
  from: readonly SourceSchema[],
): Crosswalked {
  const drafts: { record: EmbeddedRecord; statements?: Statement[] }[] = [];
  const [sources, fields]: [EmbeddedRecord[], Field[][]] = [[], []];
  for (const record of descriptive) {
    const schema = from.find((each) => mdTypeOf(each) === record.mdType);
    if (!schema) {
      drafts.push({ record });
      continue;
    }
    const crosswalk = CROSSWALKS[schema];
    const { root } = readXml(Buffer.from(record.xml.markup), RECORD_NAMESPACES);
    const { descriptions, holdings } = crosswalk.read(root);
    const statements = crosswalk.values(root).flatMap(statementOf);
    const last = drafts.at(-1);
    if (holdings?.[0] && last?.statements) last.statements = [...last.statements, ...statements.filter(isOfTheCopy)];
    else
      drafts.push({
        record,
        statements: [{ term: 'dc:title', value: descriptions?.[0]?.title ?? title }, ...statements],
      });
    sources.push(record);
    fields.push(crosswalk.fields(root));
  }

  const carried = new Set(drafts.flatMap(({ statements = [] }) => statements.flatMap(({ value }) => wordsOf(value))));
  const lacking = fields.flat().filter(([, text]) => !wordsOf(text).every((word) => carried.has(word)));
  return {
    descriptive: drafts.map(({ record, statements }) =>
      statements ? { ...dublinCoreOf(eachOnce(statements)).record, supplied: record.supplied } : record,
    ),
    sources,
    omitted: [...new Set(lacking.map(([name]) => name))].sort(),
  };
}

/** What METS calls the schema. */
export function mdTypeOf(schema: SourceSchema | 'dc'): string {
  return schema.toUpperCase();
}

function statementOf({ field, text: value, language }: Value): Statement[] {
  const [name = '', qualifier] = field.split('.');
  const term = TERMS[field] ?? termCalled(name, qualifier);
  return term === undefined ? [] : [{ term, value, language }];
}

/** The 008 of a holdings record has other things where a bibliographic one has the year and the language. */
function isOfTheCopy({ term }: Statement): boolean {
  return term !== 'dcterms:issued' && term !== 'dc:language';
}

function eachOnce(statements: readonly Statement[]): Statement[] {
  return [...new Map(statements.map((statement) => [`${statement.term} ${statement.value}`, statement])).values()];
}

function subfieldsOf(record: XmlElement): Field[] {
  return childrenOf(record, 'datafield').flatMap((field) =>
    childrenOf(field, 'subfield').map((subfield): Field => {
      return [`${attributeOf(field, 'tag') ?? ''}$${attributeOf(subfield, 'code') ?? ''}`, textOf(subfield)];
    }),
  );
}

function leavesOf(node: XmlElement, path = node.name): Field[] {
  const children = childrenOf(node);
  return children.length > 0
    ? children.flatMap((child) => leavesOf(child, `${path}/${child.name}`))
    : [[path, textOf(node)]];
}

function wordsOf(text: string): string[] {
  return text.normalize('NFC').match(/[\p{L}\p{N}]+/gu) ?? [];
}
