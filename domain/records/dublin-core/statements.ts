import { element } from '../../xml/write';
import { asTitle, type Description } from '../contents';
import { RECORD_NAMESPACES } from '../namespaces';

export interface Statement {
  /** With its prefix: `dc:title`, `dcterms:issued`. */
  readonly term: string;
  readonly value: string;
  readonly language?: string;
}

const ELEMENTS =
  'title creator subject description publisher contributor date type format identifier source language relation ' +
  'coverage rights';
const REFINEMENTS =
  'abstract accessRights accrualMethod accrualPeriodicity accrualPolicy alternative audience available ' +
  'bibliographicCitation conformsTo created dateAccepted dateCopyrighted dateSubmitted educationLevel extent ' +
  'hasFormat hasPart hasVersion instructionalMethod isFormatOf isPartOf isReferencedBy isReplacedBy isRequiredBy ' +
  'issued isVersionOf license mediator medium modified provenance references replaces requires rightsHolder spatial ' +
  'tableOfContents temporal valid';

const TERMS = new Map([
  ...ELEMENTS.split(' ').map((name) => [name, `dc:${name}`] as const),
  ...REFINEMENTS.split(' ').map((name) => [name.toLowerCase(), `dcterms:${name}`] as const),
  // DSpace's way to say creator.
  ['author', 'dc:creator'],
]);
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i;

/** A qualifier that Dublin Core does not know leaves the element that it refines. */
export function termCalled(name: string, qualifier = ''): string | undefined {
  const plain = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');
  const refinement = TERMS.get(plain(qualifier));
  const refines = refinement?.startsWith('dcterms:') === true || plain(qualifier) === 'author';
  return refines && TERMS.has(plain(name)) ? refinement : TERMS.get(plain(name));
}

/** Qualified Dublin Core, for what did not come as such. */
export function dublinCoreOf(statements: readonly Statement[], names: readonly string[] = []): Description {
  const { dc, dcterms } = RECORD_NAMESPACES;
  const elements = statements.map(({ term, value, language }) => {
    const tag = language?.replace('_', '-');
    return element(term, { 'xml:lang': tag !== undefined && LANGUAGE_TAG.test(tag) ? tag : undefined }, value);
  });
  return {
    schema: 'dc',
    title: asTitle(statements.find(({ term }) => term === 'dc:title')?.value),
    names,
    record: {
      mdType: 'DC',
      xml: element('metadata', { 'xmlns:dc': dc, 'xmlns:dcterms': dcterms }, elements),
      supplied: true,
    },
  };
}
