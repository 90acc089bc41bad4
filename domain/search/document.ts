import { isObjectPath, RECEIVED_METADATA_PATH } from '../package/layout';
import { languageOf, spellingsOf as languageNames } from './codes/languages';
import { materialCalled, spellingsOf as materialNames } from './codes/materials';
import type { FacetValues } from './facets';
import { type Field, type Statement, textsOf } from './fields';
import { LONGEST_LIBRARY_CODE } from './library';
import { UUID } from './term';
import { folded } from './words';

export interface SearchedFile {
  /** From the bag's root. */
  readonly path: string;
  readonly originalName?: string;
  readonly puid?: string;
  readonly formatName?: string;
  readonly mimeType?: string;
}

export interface SearchedPackage {
  readonly id: string;
  readonly path: string;
  readonly title: string;
  readonly deliveredName: string;
  readonly own: readonly Statement[];
  /** What the records of its parents say. */
  readonly inherited: readonly Statement[];
  readonly files: readonly SearchedFile[];
}

/** What a list of results shows of a package, beside its title. */
export interface Citation {
  readonly author?: string;
  readonly date?: string;
}

/** All that a package is found by. */
export interface SearchDocument {
  readonly statements: readonly Statement[];
  readonly facets: FacetValues;
  readonly citation: Citation;
  /** As `folded` gives them: the codes that the table of libraries may name, now or later. */
  readonly libraries: readonly string[];
}

const UUID_IN_NAME = new RegExp(`-?${UUID.source}`, 'i');

/** `libraryNames` is keyed by folded code. */
export function documentOf(
  { id, path, title, deliveredName, own, inherited, files }: SearchedPackage,
  libraryNames: ReadonlyMap<string, readonly string[]>,
): SearchDocument {
  const said = [...own, ...inherited];
  const languages = textsOf(said, 'language')
    .flatMap((text) => text.split(/[,;]/))
    .flatMap((text) => languageOf(text) ?? []);
  const materials = textsOf(said, 'type').flatMap((text) => materialCalled(text) ?? []);
  const libraries = textsOf(said, 'library').map(folded);
  const content = files.filter((file) => isObjectPath(file.path) || file.path.startsWith(RECEIVED_METADATA_PATH));

  return {
    statements: [
      ['title', title],
      ['id', id],
      ...said,
      ...under('id', textsOf(said, 'id').flatMap(withoutHyphens)),
      ...under('language', languages.flatMap(languageNames)),
      ...under('type', materials.flatMap(materialNames)),
      ...under(
        'library',
        libraries.flatMap((code) => libraryNames.get(code) ?? []),
      ),
      ...under(
        'format',
        content.flatMap(({ puid, mimeType, formatName }) => [puid, mimeType, formatName]),
      ),
      ...under('file', [deliveredName, ...content.flatMap(namesOf)]),
    ],
    facets: {
      collection: [path.split('/').slice(0, -1).slice(0, 2).join('/')],
      type: distinct(materials.map(({ code }) => code)),
      language: distinct(languages.map(({ code }) => code)),
      format: distinct(content.map(({ formatName, mimeType }) => formatName ?? mimeType)),
    },
    citation: { author: firstOf(said, 'author'), date: firstOf(said, 'date') },
    libraries: libraries.filter((code) => code.length <= LONGEST_LIBRARY_CODE),
  };
}

/** The folders above a package, any of which may be a parent package. The nearest comes first. */
export function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index)).reverse();
}

function namesOf({ path, originalName }: SearchedFile): (string | undefined)[] {
  return [originalName?.split('/').at(-1), path.split('/').at(-1)?.replace(UUID_IN_NAME, '')];
}

/** An ISBN or an ISSN is typed with its hyphens or without. */
function withoutHyphens(identifier: string): string[] {
  return /^\d+(?:-[\dX]+)+/i.exec(identifier)?.map((number) => number.replaceAll('-', '')) ?? [];
}

/** Without the punctuation with which a catalogue introduces the next part. */
function firstOf(statements: readonly Statement[], field: Field): string | undefined {
  return textsOf(statements, field)[0]?.replace(/ ?[,:;/]$|(?<=[\d\]])\.$/, '');
}

function under(field: Field, texts: readonly (string | undefined)[]): Statement[] {
  return distinct(texts).map((text) => [field, text]);
}

function distinct(texts: readonly (string | undefined)[]): string[] {
  return [...new Set(texts)].filter((text) => text !== undefined).sort();
}
