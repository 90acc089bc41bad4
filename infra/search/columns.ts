import type { Span } from '../../domain/search/dates';
import { type Facet, FACETS, type FacetValues } from '../../domain/search/facets';
import { oneLine } from '../../domain/wording';

/** An int4multirange. */
export function multirangeOf(spans: readonly Span[]): string {
  return `{${spans.map(([from, to]) => `[${from},${to}]`).join()}}`;
}

/** A line for each value. */
export function facetLines(values: FacetValues): string {
  return `${FACETS.flatMap((facet) => values[facet].map((value) => facetLine(facet, value).slice(0, -1))).join('')}\n`;
}

/** With the line ends on both sides, so that it is found only whole. */
export function facetLine(facet: Facet, value: string): string {
  return `\n${facet}:${oneLine(value)}\n`;
}

/** The value on a line, if the line is of this facet. */
export function valueOn(line: string, facet: Facet): string | undefined {
  return line.startsWith(`${facet}:`) ? line.slice(facet.length + 1) : undefined;
}
