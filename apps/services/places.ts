import { join } from 'node:path';
import { UsageError } from '../../domain/failures';
import {
  type DeliveredPath,
  pathFromBytes,
  pathFromText,
  pathToBytes,
  pathToText,
} from '../../domain/naming/delivered-path';
import { depositorCode } from '../../domain/package/identifiers';
import type { Problem } from '../../domain/problem';
import { confined } from '../../infra/places/confine';
import { formatS3Url, isS3Url, parseS3Url } from '../../infra/s3/location';
import { openSource } from '../../infra/sources/open-source';
import { parseStoreUrl } from '../../infra/stores/open-store';
import type { Caller } from './caller';
import { requireSource } from './ingest';
import { uploadsFolderOf } from './uploads';

/** Each is a setting under `api`. */
type Purpose = 'deliveries' | 'exports' | 'stores';

export interface FolderListing {
  readonly path: string;
  readonly folders: readonly { name: string; path: string }[];
  readonly files: readonly { name: string; size: number }[];
  readonly problems: readonly Problem[];
  readonly next?: string;
}

/** A user who is limited to some depositors has, in each folder, only the subfolders named by their numbers. */
export function rootsFor({ archive, depositors }: Caller, purpose: Purpose): string[] {
  const roots = archive.settings.api[purpose];
  return roots.flatMap((root) => depositors?.map((number) => below(root, depositorCode(number))) ?? root);
}

export async function sourceFor(caller: Caller, given: string): Promise<DeliveredPath> {
  const source = await allowed(caller, 'deliveries', placeOf(given), [uploadsFolderOf(caller)]);
  await requireSource(source);
  return source;
}

/** Where a medium is mounted need not exist yet. */
export function mountPointFor(caller: Caller, given: string): Promise<DeliveredPath> {
  return allowed(caller, 'deliveries', placeOf(given));
}

export async function destinationFor(caller: Caller, given: string): Promise<DeliveredPath> {
  if (isS3Url(given)) throw new UsageError('bad-destination', 'Give a folder to write in, not an s3:// URL.');
  return allowed(caller, 'exports', placeOf(given));
}

export async function storeUrlFor(caller: Caller, given: string): Promise<string> {
  return textOfPath(await allowed(caller, 'stores', pathFromText(parseStoreUrl(given).url)));
}

/** For a service that takes a path as text. Any other reading of it would be a place that was never judged. */
export function textOfPath(path: DeliveredPath): string {
  const text = pathToText(path);
  if (pathFromText(text) === path) return text;
  throw new UsageError('bad-location', `${text} is not in UTF-8. Give it another name.`);
}

/** The first level, in the order of names. */
export async function browse(
  caller: Caller,
  { path, cursor = '', limit }: { path: string; cursor?: string; limit: number },
): Promise<FolderListing> {
  const source = await sourceFor(caller, path);
  const { folders, files, problems } = await openSource(source, process.env).children();
  const names = [...folders.map(({ name }) => name), ...files.map((file) => file.path)]
    .filter((name) => name > cursor)
    .sort();
  const page = new Set(names.slice(0, limit));
  return {
    path: source,
    folders: folders
      .filter(({ name }) => page.has(name))
      .map(({ name, location }) => ({ name: pathToText(name), path: location })),
    files: files
      .filter((file) => page.has(file.path))
      .map((file) => ({ name: pathToText(file.path), size: file.size })),
    problems,
    next: names.length > limit ? names[limit - 1] : undefined,
  };
}

/** The API writes paths as the control files do. `%2E%2E` and `%2F` are undone here, before a path is judged. */
function placeOf(given: string): DeliveredPath {
  const bytes = pathToBytes(given as DeliveredPath);
  if (bytes.includes(0)) throw new UsageError('bad-path', 'A path cannot hold a NUL character.');
  return pathFromBytes(bytes);
}

async function allowed(
  caller: Caller,
  purpose: Purpose,
  place: DeliveredPath,
  more: readonly string[] = [],
): Promise<DeliveredPath> {
  const roots = rootsFor(caller, purpose);
  const real = await confined(place, [...roots, ...more]);
  if (real !== undefined) return real;
  const open = roots.length === 0 ? `The setting api.${purpose} names none.` : `They are: ${roots.join(', ')}.`;
  throw new UsageError('place-not-allowed', `${pathToText(place)} is outside the places for ${purpose}. ${open}`);
}

function below(root: string, name: string): string {
  if (!isS3Url(root)) return join(root, name);
  const location = parseS3Url(root);
  return formatS3Url({ ...location, prefix: join(location.prefix, name) });
}
