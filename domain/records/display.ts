import { BadInput } from '../failures';
import { isoCountry, marcCountry } from '../search/codes/countries';
import { languageOf } from '../search/codes/languages';
import { materialCalled } from '../search/codes/materials';
import type { Names } from '../search/codes/names';
import { type Field, FIELDS, textsOf } from '../search/fields';
import { type Records, statementsIn } from '../search/records';
import { readXml } from '../xml/read';
import { attributeOf, childrenOf, textOf, type XmlElement } from '../xml/tree';
import { RECORD_NAMESPACES } from './namespaces';
import type { EmbeddedRecord } from './work-metadata';

export interface DescribedField {
  readonly field: Field;
  /** A code has its name in each language. Any other text is the same in both. */
  readonly values: readonly Names[];
}

export interface RecordLine {
  readonly name: string;
  readonly value: string;
}

/** The punctuation with which a catalogue introduces the next part. */
const LEADING_ON = /(?:,| [:;/])$/;

const asItIs = (text: string): Names => ({ en: text, es: text });

/** What a work's records say, in the fields by which it is searched, whatever their schema. */
export function descriptionOf(records: Records): DescribedField[] {
  const statements = statementsIn(records);
  const places = textsOf(statements, 'place');
  return FIELDS.flatMap((field) => {
    // MARC's place of publication is searched as part of the publisher too.
    const texts = textsOf(statements, field).filter((text) => field !== 'publisher' || !places.includes(text));
    const named = namesOf(
      field,
      texts.map((text) => text.replace(LEADING_ON, '')),
    );
    const values = [...new Map(named.map((names) => [names.en, names])).values()];
    return values.length === 0 ? [] : [{ field, values }];
  });
}

function namesOf(field: Field, texts: readonly string[]): Names[] {
  if (field === 'language') return texts.map((text) => languageOf(text)?.names ?? asItIs(text));
  if (field === 'type') return texts.map((text) => materialNamed(text) ?? asItIs(text));
  return field === 'place' ? placesIn(texts) : texts.map(asItIs);
}

/** A narrower word, such as "photograph", says more than the material that it is found under. */
function materialNamed(text: string): Names | undefined {
  const names = materialCalled(text)?.names;
  return names?.en === text ? names : undefined;
}

/** For the search's sake, a country's code comes with its names. Here the three are one value. */
function placesIn(texts: readonly string[]): Names[] {
  const countries = texts
    .flatMap((text) => [isoCountry(text), marcCountry(text)].filter(([code]) => code === text))
    .filter((spellings) => spellings.length > 1 && spellings.every((each) => texts.includes(each)));
  const others = texts.filter((text) => !countries.flat().includes(text));
  return [...others.map(asItIs), ...countries.map(([, en = '', es = '']) => ({ en, es }))];
}

/** A whole record, to be read: MARC by its tags, and any other by its elements. None if it cannot be parsed. */
export function linesOf({ xml }: EmbeddedRecord): RecordLine[] {
  try {
    return linesBelow(readXml(Buffer.from(xml.markup), RECORD_NAMESPACES).root, []);
  } catch (thrown) {
    if (thrown instanceof BadInput) return [];
    throw thrown;
  }
}

function linesBelow(element: XmlElement, path: readonly string[]): RecordLine[] {
  const [tag, children] = [attributeOf(element, 'tag'), childrenOf(element)];
  if (tag !== undefined && element.name === 'controlfield') return [{ name: tag, value: textOf(element) }];
  if (tag !== undefined && element.name === 'datafield') {
    const indicators = ['ind1', 'ind2'].map((name) => attributeOf(element, name)?.trim() || '#').join('');
    const subfields = children.map((child) => `$${attributeOf(child, 'code') ?? ''} ${textOf(child)}`);
    return [{ name: `${tag} ${indicators}`, value: subfields.join(' ') }];
  }
  const text = element.content.filter((node) => typeof node === 'string').join('');
  const qualifiers = element.attributes
    .filter(({ name }) => name !== 'schemaLocation')
    .map(({ name, value }) => `${name}: ${value}`)
    .join('; ');
  const value = text.trim() === '' ? qualifiers : `${text.trim()}${qualifiers && ` (${qualifiers})`}`;
  return [
    ...(value === '' ? [] : [{ name: path.join('/') || element.name, value }]),
    ...children.flatMap((child) => linesBelow(child, [...path, child.name])),
  ];
}
