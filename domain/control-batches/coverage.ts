import { groupBy } from '../mets/grouping';
import { fold, splitName } from '../naming/clean';
import { type Problem, warning } from '../problem';
import { counted, firstFew } from '../wording';
import { hasExtension } from './master-list';

export interface Master {
  /** Its package's UUID. */
  readonly work: string;
  /** As delivered, from the work's own folder on. */
  readonly originalName: string;
  /** False while its work is held or awaits a review, and in a check. */
  readonly isStored: boolean;
}

/** What a batch covers. */
export interface Coverage {
  readonly works: readonly string[];
  /** The listed names that fit no stored work yet. */
  readonly awaited: readonly string[];
}

/** How a line of a list may start: `3. `, `3) `, `3,`, `- `. */
const NUMBERING = /^(\d+[.)]?[\s,]+|[-*•]\s*)/;
const MOST_COLUMNS = 20;

/** A collection's masters, by their names, whatever their case, accents and separators. */
export class Masters {
  private readonly byName: ReadonlyMap<string, readonly Master[]>;
  private readonly byStem: ReadonlyMap<string, readonly Master[]>;

  constructor(masters: readonly Master[]) {
    const nameOf = ({ originalName }: Master): string => originalName.slice(originalName.lastIndexOf('/') + 1);
    this.byName = groupBy(masters, (master) => keyOf(nameOf(master)));
    this.byStem = groupBy(masters, (master) => keyOf(splitName(nameOf(master)).stem));
  }

  /** One master of each work that a listed name fits. A path that has a work's folder in it means that work. */
  fitting(listed: string): Master[] {
    const [found = []] = [listed, ...afterEachColumn(listed), listed.replace(NUMBERING, '')]
      .map((reading) => this.named(reading))
      .filter((masters) => masters.length > 0);
    return [...groupBy(found, ({ work }) => work).values()].map(([first]) => first);
  }

  private named(path: string): readonly Master[] {
    const folders = path.split(/[/\\]/).map(keyOf);
    const name = folders.pop() ?? '';
    const masters = this.byName.get(name) ?? this.byStem.get(name) ?? [];
    const inThatWork = masters.filter((master) => folders.includes(keyOf(workFolderOf(master))));
    return inThatWork.length > 0 ? inThatWork : masters;
  }
}

/** Of a list's `readings`, the one that fits the most masters counts. */
export function coverageOf(
  list: string,
  readings: readonly (readonly string[])[],
  masters: Masters,
): Coverage & { problems: Problem[] } {
  const [all = []] = readings
    .map((names) =>
      names.flatMap((name) => apart(name, masters)).map((name) => ({ name, fits: masters.fitting(name) })),
    )
    .sort((one, other) => fitted(other) - fitted(one));
  // Among names with their extensions, a line that has none and fits nothing is a heading.
  const hasHeadings = all.some(({ name }) => hasExtension(name));
  const listed = all.filter(({ name, fits }) => fits.length > 0 || hasExtension(name) || !hasHeadings);

  const unmatched = listed.filter(({ fits }) => fits.length === 0).map(({ name }) => name);
  const ambiguous = listed.filter(({ fits }) => fits.length > 1);
  const problems = ambiguous.map(({ name, fits }) => {
    const fact = `${name} is the name of a master in ${counted(fits.length, 'work')} (${firstFew(fits.map(workFolderOf))})`;
    return warning('batch-name-ambiguous', `${fact}, so it links none. Put the work's folder before it.`, list);
  });
  if (unmatched.length > 0) {
    const message = `No master of the collection has these names: ${firstFew(unmatched)}. A work that brings one later is linked then.`;
    problems.push(warning('batch-name-unmatched', message, list));
  }
  if (listed.length === 0) problems.push(warning('batch-list-empty', 'It names no file, so it links no work.', list));

  const sole = listed.filter(({ fits }) => fits.length <= 1);
  return {
    works: [...new Set(sole.flatMap(({ fits: [master] }) => (master?.isStored ? [master.work] : [])))].sort(),
    awaited: sole.filter(({ fits: [master] }) => !master?.isStored).map(({ name }) => name),
    problems,
  };
}

/** The works that a batch was linked to, and those that have come since with a master that it awaited. */
export function worksCovered({ works, awaited }: Coverage, masters: Masters): string[] {
  const later = awaited.map((name) => masters.fitting(name)).filter((fits) => fits.length === 1);
  return [...new Set([...works, ...later.flat().map(({ work }) => work)])];
}

/** With no extension to end it, a comma parts two names unless a master has it in its own. */
function apart(text: string, masters: Masters): string[] {
  return hasExtension(text) || masters.fitting(text).length > 0 ? [text] : text.split(/\s*,\s*/).filter(Boolean);
}

/** A spreadsheet puts no space after the comma that ends a column, and a person who names a file does. */
function afterEachColumn(text: string): string[] {
  return [...text.matchAll(/,(?=\S)/g)].slice(0, MOST_COLUMNS).map(({ index }) => text.slice(index + 1));
}

function fitted(listed: readonly { fits: readonly Master[] }[]): number {
  return listed.filter(({ fits }) => fits.length > 0).length;
}

function keyOf(name: string): string {
  return fold(name.replace(/\s+/g, ' '));
}

function workFolderOf({ originalName }: Master): string {
  return originalName.slice(0, originalName.indexOf('/'));
}
