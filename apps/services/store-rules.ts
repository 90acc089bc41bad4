import { UsageError } from '../../domain/failures';
import { pathFromText } from '../../domain/naming/delivered-path';
import type { Archive } from '../../infra/archive/archive';
import { placeOf } from '../../infra/archive/stores';
import type { StoreRecord } from '../../infra/catalogue/stores';
import { confined } from '../../infra/places/confine';
import { isS3Url } from '../../infra/s3/location';

export function requireInService({ name, state }: StoreRecord): void {
  if (state !== 'retired') return;
  throw new UsageError(
    'store-retired',
    `The store "${name}" is retired. "legajo store online ${name}" puts it back in service.`,
  );
}

export function requireDistinct(
  archive: Archive,
  { name, url }: Pick<StoreRecord, 'name' | 'url'>,
  others: readonly StoreRecord[],
): void {
  // The name also names the variables that hold the store's keys.
  const variable = (of: string): string => of.toUpperCase().replaceAll('-', '_');
  const namesake = others.find((other) => variable(other.name) === variable(name));
  if (namesake)
    throw new UsageError('store-exists', `There is already a store named "${namesake.name}". Choose another name.`);
  const overlapping = others.find((other) => overlap(url, placeOf(archive, other)));
  if (overlapping) throw overlapWith(overlapping, url);
}

/** As `requireDistinct`, and also where a link leads into another store. */
export async function requireDistinctOnDisc(
  archive: Archive,
  store: Pick<StoreRecord, 'name' | 'url'>,
  others: readonly StoreRecord[],
): Promise<void> {
  requireDistinct(archive, store, others);
  // A store may have been set offline because its mount hangs, so its links are not followed.
  for (const other of others.filter(({ state }) => state === 'online')) {
    if (await overlapThroughLinks(store.url, placeOf(archive, other))) throw overlapWith(other, store.url);
  }
}

function overlapWith({ name }: StoreRecord, url: string): UsageError {
  return new UsageError(
    'store-overlaps',
    `${url} and the store "${name}" lie one inside the other, so they would not be two copies.`,
  );
}

async function overlapThroughLinks(one: string, other: string): Promise<boolean> {
  if (isS3Url(one) || isS3Url(other)) return false;
  return ((await confined(pathFromText(one), [other])) ?? (await confined(pathFromText(other), [one]))) !== undefined;
}

function overlap(one: string, other: string): boolean {
  const split = (url: string): [path: string, endpoint: string] => [
    `${url.replace(/\/?(\?.*)?$/, '')}/`,
    /[?&]endpoint=([^&]*)/.exec(url)?.[1] ?? '',
  ];
  const [[path, endpoint], [otherPath, otherEndpoint]] = [split(one), split(other)];
  return endpoint === otherEndpoint && (path.startsWith(otherPath) || otherPath.startsWith(path));
}
