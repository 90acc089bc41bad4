import { posix } from 'node:path';
import { caseless, FileIndex } from '../../checksums/file-index';
import { MAX_FOLDER_LEVELS } from '../../delivery/limits';
import { type DeliveredPath, folderOf, pathFromBytes, pathFromText } from '../../naming/delivered-path';
import type { NamedFile } from './layout';

export interface Found {
  readonly path: DeliveredPath;
  /** How many names at the end of the location agree with the path. Infinite where the location leads straight to it. */
  readonly fit: number;
}

const WEB_ADDRESS = /^(https?|ftp):/i;

export function isOnTheWeb({ locations }: NamedFile): boolean {
  return locations.every((location) => WEB_ADDRESS.test(location.trim()));
}

/** Finds delivered files by a METS's locations, which are often those of the machine or the site that it was made for. */
export class Locator {
  // Built on first need: most works come with no METS.
  private index?: FileIndex;
  private byEnding?: Map<string, DeliveredPath | undefined>;

  constructor(private readonly paths: readonly DeliveredPath[]) {}

  /** A delivered file goes to the entry that fits it best, and to none if different locations fit it equally. */
  locate(files: readonly NamedFile[], mets: DeliveredPath): Map<NamedFile, Found> {
    const claims = new Map<DeliveredPath, { fit: number; files: NamedFile[] }>();
    for (const file of files) {
      const spellings = file.locations.flatMap(spellingsOf);
      const found = this.byPath(spellings, folderOf(mets)) ?? this.byEnd(spellings);
      if (!found) continue;
      const rival = claims.get(found.path);
      if (rival?.fit === found.fit) rival.files.push(file);
      else if (!rival || rival.fit < found.fit) claims.set(found.path, { fit: found.fit, files: [file] });
    }
    return new Map(
      [...claims].flatMap(([path, { fit, files: claimants }]) => {
        const agree = fit === Infinity || new Set(claimants.map(({ locations }) => locations.join())).size === 1;
        return agree ? claimants.map((file) => [file, { path, fit }] as const) : [];
      }),
    );
  }

  private byPath(spellings: readonly DeliveredPath[], folder: DeliveredPath): Found | undefined {
    const paths = [folder, ''].flatMap((base) => spellings.map((path) => posix.join(base, path) as DeliveredPath));
    const [path, ...others] = (this.index ??= new FileIndex(this.paths)).find(paths)?.paths ?? [];
    return path !== undefined && others.length === 0 ? { path, fit: Infinity } : undefined;
  }

  private byEnd(spellings: readonly DeliveredPath[]): Found | undefined {
    const byEnding = (this.byEnding ??= indexByEnding(this.paths));
    for (const spelling of spellings) {
      const ending = endingsOf(spelling).find((candidate) => byEnding.has(candidate));
      const path = ending === undefined ? undefined : byEnding.get(ending);
      if (ending !== undefined && path !== undefined) return { path, fit: ending.split('/').length };
    }
    return undefined;
  }
}

/** As it stands, then as a URL, whose `%20` is a space. */
function spellingsOf(location: string): DeliveredPath[] {
  const text = location
    .trim()
    .replaceAll('\\', '/')
    .replace(/^file:\/*/i, '');
  const parts = text.split(/%([\dA-F]{2})/i);
  const decoded = Buffer.concat(parts.map((part, at) => Buffer.from(part, at % 2 === 1 ? 'hex' : 'utf8')));
  return [...new Set([pathFromText(text), pathFromBytes(decoded)])];
}

/** An ending that several files share leads to none. */
function indexByEnding(paths: readonly DeliveredPath[]): Map<string, DeliveredPath | undefined> {
  const index = new Map<string, DeliveredPath | undefined>();
  for (const path of paths)
    for (const ending of endingsOf(path)) index.set(ending, index.has(ending) ? undefined : path);
  return index;
}

/** The longest first. */
function endingsOf(path: DeliveredPath): string[] {
  const names = caseless(path)
    .split('/')
    .slice(-MAX_FOLDER_LEVELS - 1);
  return names.map((_, at) => names.slice(at).join('/'));
}
