import { languageOf } from './codes/languages';
import { materialCalled, MATERIALS } from './codes/materials';
import type { Names } from './codes/names';

export const FACETS = ['collection', 'type', 'language', 'format'] as const;

export type Facet = (typeof FACETS)[number];

export type FacetValues = Readonly<Record<Facet, readonly string[]>>;

/** A type or a language can be chosen by any of its names. */
export function facetValue(facet: Facet, text: string): string {
  if (facet === 'type') return materialCalled(text)?.code ?? text;
  return facet === 'language' ? (languageOf(text)?.code ?? text) : text;
}

export function facetLabel(facet: Facet, value: string): Names {
  const asItIs = { en: value, es: value };
  if (facet === 'type') return MATERIALS.find(({ code }) => code === value)?.names ?? asItIs;
  return facet === 'language' ? (languageOf(value)?.names ?? asItIs) : asItIs;
}
