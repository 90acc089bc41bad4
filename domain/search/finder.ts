import { ADMIN } from '../ledger/layout';
import type { SearchDocument } from './document';
import { FIELDS, textsOf } from './fields';

/** From a store's root. */
export const FINDER_FOLDER = `${ADMIN}/catalogo`;
export const SHARDS_FOLDER = `${FINDER_FOLDER}/datos`;
export const SHARD_LIST_PATH = `${FINDER_FOLDER}/indice.js`;

/** A shard holds the packages whose identifiers start alike: 256 consecutive ones of a depositor. */
export const SHARD_DIGITS = 6;

/** A browser holds every line in memory, so the finder leaves out file names, and the end of a very long field. */
const LONGEST_FIELD = 4000;

// The data are scripts because a page opened from a disc may load a script, but may not read a file.

/** One package's line of a shard. */
export function finderLine(entry: SearchDocument & { readonly path: string; readonly title: string }): string {
  const { path, title, citation, statements } = entry;
  const fields = FIELDS.filter((field) => field !== 'file')
    .map((field) => [field, textsOf(statements, field).join('\n').slice(0, LONGEST_FIELD)] as const)
    .filter(([, text]) => text !== '');
  return `catalogue.add(${JSON.stringify({ path, title, ...citation, fields: Object.fromEntries(fields) })});\n`;
}

export function shardPath(name: string): string {
  return `${SHARDS_FOLDER}/${name}.js`;
}

/** A line of the list of shards. The digest changes with the shard's content. */
export function shardListLine({ name, digest }: { readonly name: string; readonly digest: string }): string {
  return `catalogue.expect(${JSON.stringify(name)}, ${JSON.stringify(digest)});\n`;
}
