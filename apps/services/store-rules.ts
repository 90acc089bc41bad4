import { UsageError } from '../../domain/failures';
import type { Archive } from '../../infra/archive/archive';
import { placeOf } from '../../infra/archive/stores';
import type { StoreRecord } from '../../infra/catalogue/stores';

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
  if (!overlapping) return;
  throw new UsageError(
    'store-overlaps',
    `${url} and the store "${overlapping.name}" lie one inside the other, so they would not be two copies.`,
  );
}

function overlap(one: string, other: string): boolean {
  const split = (url: string): [path: string, endpoint: string] => [
    `${url.replace(/\/?(\?.*)?$/, '')}/`,
    /[?&]endpoint=([^&]*)/.exec(url)?.[1] ?? '',
  ];
  const [[path, endpoint], [otherPath, otherEndpoint]] = [split(one), split(other)];
  return endpoint === otherEndpoint && (path.startsWith(otherPath) || otherPath.startsWith(path));
}
