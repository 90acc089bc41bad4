import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';
import { groupBy } from '../mets/grouping';
import { type DeliveredPath, pathFromBytes, pathFromText, pathToBytes } from '../naming/delivered-path';
import { bytesOf, type ByteString } from './lines';

// A released export, so it stays reachable here.
export { groupBy };

export interface Match {
  readonly by: 'bytes' | 'characters' | 'case';
  /** More than one only when none matches byte for byte. */
  readonly paths: readonly DeliveredPath[];
}

/** Finds delivered files by the names that a list gives them: byte for byte, then in NFC, then in any letter case. */
export class FileIndex {
  private readonly paths: ReadonlySet<DeliveredPath>;
  // Built on first need: most lists match byte for byte.
  private byCharacters?: Map<string, DeliveredPath[]>;
  private byCase?: Map<string, DeliveredPath[]>;

  constructor(paths: Iterable<DeliveredPath>) {
    this.paths = new Set(paths);
  }

  has(path: DeliveredPath): boolean {
    return this.paths.has(path);
  }

  /** `spellings` are the ways to read one listed name, the likeliest first. */
  find(spellings: readonly DeliveredPath[]): Match | undefined {
    const exact = spellings.find((spelling) => this.paths.has(spelling));
    if (exact !== undefined) return { by: 'bytes', paths: [exact] };

    const byCharacters = (this.byCharacters ??= groupBy(this.paths, charactersOf));
    const [equivalent] = spellings.map((spelling) => byCharacters.get(charactersOf(spelling))).filter(Boolean);
    if (equivalent) return { by: 'characters', paths: equivalent };

    const byCase = (this.byCase ??= groupBy(this.paths, caseless));
    const [similar] = spellings.map((spelling) => byCase.get(caseless(spelling))).filter(Boolean);
    return similar && { by: 'case', paths: similar };
  }
}

/** A listed name as its bytes stand and, if they are not UTF-8, as each code page reads them. */
export function decodings(name: ByteString, codePages: readonly string[]): DeliveredPath[] {
  const bytes = bytesOf(name);
  return [pathFromBytes(bytes), ...(isUtf8(bytes) ? [] : codePages.map((page) => pathFromText(decode(bytes, page))))];
}

/** Equal for two paths that Windows or macOS would take for the same. */
export function caseless(path: DeliveredPath): string {
  return charactersOf(path).toLowerCase();
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

function charactersOf(path: DeliveredPath): string {
  // Name by name, because a file named in Latin-1 may lie in a folder named in UTF-8.
  const text = path.includes('%') ? path.replace(/[^/]+/g, (name) => nameAsText(name as DeliveredPath)) : path;
  return text.normalize('NFC');
}

function nameAsText(name: DeliveredPath): string {
  const bytes = pathToBytes(name);
  return isUtf8(bytes) ? bytes.toString() : decode(bytes, 'windows-1252');
}
