import type { Division } from '../records/work-metadata';
import { groupBy } from './grouping';
import { FILE_USES, type FileUse, type ObjectOutline } from './package-description';

/** Files that show the whole work. Each has a division labelled with its use, whatever a supplied map does with it. */
export const WHOLE_WORK: readonly FileUse[] = ['multipage file', 'epub'];

/** Files that go with the work, but show no page of it. */
const ACCOMPANYING: readonly FileUse[] = ['color card', 'control', 'work', 'environment', 'documentation'];

/**
 * The tree of the work, from which every file can be reached. A supplied tree is kept as it is: a file that it does
 * not mention joins the other files of its page, and failing that gets a division at the end.
 */
export function divisionsOf(outline: readonly ObjectOutline[], supplied?: Division<string>): Division<string> {
  const root = supplied ?? { type: 'book', files: [], children: [] };
  const divisions = flatten(root);
  const mentioned = new Set(divisions.flatMap((division) => division.files));
  const pageFiles = outline.filter(({ use }) => !WHOLE_WORK.includes(use) && !ACCOMPANYING.includes(use));
  const pageOf = new Map(pageFiles.map((file) => [file.id, file.groupId]));
  const unplaced = groupBy(
    pageFiles.filter((file) => !mentioned.has(file.id)),
    (file) => file.groupId,
  );

  const takePageOf = (id: string): string[] => {
    const page = pageOf.get(id);
    if (page === undefined) return [];
    const files = unplaced.get(page) ?? [];
    unplaced.delete(page);
    return mastersFirst(files);
  };
  const completed = (division: Division<string>): Division<string> => ({
    ...division,
    files: [...division.files, ...division.files.flatMap(takePageOf)],
    children: division.children.map(completed),
  });
  const kept = completed(root);

  const pages = [...unplaced.values()].map((files) => leaf('page', mastersFirst(files), files[0].sequence));
  const wholes = WHOLE_WORK.flatMap((use) => {
    const labelled = new Set(divisions.flatMap(({ label, files }) => (label === use ? files : [])));
    const parts = outline.filter((file) => file.use === use && !labelled.has(file.id));
    return parts.map(({ id }, index) => ({ ...leaf(use, [id], parts.length > 1 ? index + 1 : undefined), label: use }));
  });
  const accompanying = outline
    .filter(({ id, use }) => ACCOMPANYING.includes(use) && !mentioned.has(id))
    .map(({ id, use }) => leaf(use, [id]));
  return { ...kept, children: [...kept.children, ...pages, ...wholes, ...accompanying] };
}

function flatten(division: Division<string>): Division<string>[] {
  return [division, ...division.children.flatMap(flatten)];
}

function mastersFirst(files: readonly ObjectOutline[]): string[] {
  return files.toSorted((one, other) => FILE_USES.indexOf(one.use) - FILE_USES.indexOf(other.use)).map(({ id }) => id);
}

function leaf(type: string, files: readonly string[], order?: number): Division<string> {
  return { type, order, files, children: [] };
}
