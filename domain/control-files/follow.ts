import { migrationFiles } from '../package/layout';
import { destinationIn, type RecordedDelivery } from './read';
import { malformed, type Row, rowsOf } from './rows';

/** The paths of a package's `tab_corpAIP_Mxx.txt`, in the order of the migrations. */
export function migrationTablesAmong(has: (path: string) => boolean): string[] {
  const tables: string[] = [];
  for (let number = 1; has(migrationFiles(number).correspondence); number++)
    tables.push(migrationFiles(number).correspondence);
  return tables;
}

/** Where the delivered files are after every migration of the package. */
export async function followMigrations(
  delivery: RecordedDelivery,
  has: (path: string) => boolean,
  read: (path: string) => Promise<Uint8Array>,
): Promise<RecordedDelivery> {
  let followed = delivery;
  for (const path of migrationTablesAmong(has)) followed = afterMigration(followed, rowsOf(path, await read(path)));
  return followed;
}

/** A file's first row says where its bytes went, and a second one what it was converted to. */
export function afterMigration(delivery: RecordedDelivery, table: readonly Row[]): RecordedDelivery {
  const moves = new Map<string, string[]>();
  // The first row names the norm.
  for (const row of table.slice(1)) {
    if (row.fields.length !== 2) throw malformed(row, 'it is not a pair of paths');
    const from = row.fields[0]?.replace(/^[^/]*\//, '') ?? '';
    if (!from.includes('/')) continue;
    const destinations = [...(moves.get(from) ?? []), destinationIn(row)];
    if (destinations.length > 2) throw malformed(row, `"${from}" has more than two rows`);
    moves.set(from, destinations);
  }

  const entries = delivery.entries.map((entry) => {
    const { storedPath, convertedPath } = entry;
    if (storedPath === undefined) return entry;
    const [kept = storedPath, result] = moves.get(storedPath) ?? [];
    const newest = convertedPath === undefined ? result : (moves.get(convertedPath)?.at(-1) ?? convertedPath);
    return { ...entry, storedPath: kept, ...(newest !== undefined && { convertedPath: newest }) };
  });
  return { ...delivery, entries };
}
