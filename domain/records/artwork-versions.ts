import { UUID_PATTERN } from '../uuid';
import { readXml } from '../xml/read';
import { attributeOf, descendantsOf, textOf } from '../xml/tree';
import { asTitle } from './contents';
import { isDublinCore } from './namespaces';
import type { EmbeddedRecord } from './work-metadata';

export interface NamedWork {
  readonly id: string;
  readonly title: string;
  readonly depositor: number;
  readonly descriptive: readonly EmbeddedRecord[];
}

const UUID = new RegExp(UUID_PATTERN, 'i');

/** What a work's record calls the works that it is a version of. */
export function earlierVersionsOf(work: NamedWork): string[] {
  return [...new Set(valuesOf(work, 'isVersionOf'))];
}

export function uuidIn(reference: string): string | undefined {
  return UUID.exec(reference)?.[0].toLowerCase();
}

/** How well a reference names a work: 3 by its UUID, 2 by an identifier, 1 by its title, or 0. */
export function fitOf(reference: string, from: NamedWork, to: NamedWork): number {
  if (from.id === to.id) return 0;
  if (uuidIn(reference) === to.id) return 3;
  // Titles and inventory numbers are unique within a collection at best.
  if (from.depositor !== to.depositor) return 0;
  if (valuesOf(to, 'identifier').includes(reference)) return 2;
  return reference === to.title ? 1 : 0;
}

/** The work that fits best. A reference that fits several equally names none. */
export function workNamed(reference: string, from: NamedWork, candidates: readonly NamedWork[]): NamedWork | undefined {
  const [best, next] = candidates
    .map((work) => ({ work, fit: fitOf(reference, from, work) }))
    .sort((one, other) => other.fit - one.fit);
  return best && best.fit > (next?.fit ?? 0) ? best.work : undefined;
}

function valuesOf({ descriptive }: NamedWork, term: string): string[] {
  return descriptive
    .filter(({ mdType }) => mdType === 'DC')
    .flatMap(({ xml }) => descendantsOf(readXml(Buffer.from(xml.markup)).root, term))
    .filter(({ namespace }) => isDublinCore(namespace))
    .flatMap((node) => asTitle(textOf(node)) ?? asTitle(attributeOf(node, 'resource')) ?? []);
}
