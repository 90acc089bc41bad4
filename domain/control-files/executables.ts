import { type DeliveredPath, joinPath } from '../naming/delivered-path';
import { EXECUTABLES_FILE } from '../package/layout';
import type { ControlledDelivery } from './entry';
import type { RecordedDelivery } from './read';
import { malformed, pathIn, rowsOf } from './rows';
import { BESIDE } from './vocabulary';
import { type ControlFile, controlFile, pathField, row } from './write';

/** Neither a bag nor an S3 store keeps permissions, so the files that could be run are listed. Nothing, if none could. */
export function executablesFile({ name, entries }: Pick<ControlledDelivery, 'name' | 'entries'>): ControlFile[] {
  const paths = entries
    .filter((entry) => entry.kind === 'file' && entry.executable && !entry.removed && !entry.path.startsWith(BESIDE))
    .map(({ path }) => path)
    .sort();
  if (paths.length === 0) return [];
  const rows = paths.map((path) => row([pathField(name, path)]));
  return [controlFile(EXECUTABLES_FILE, 'Ficheros entregados con permiso de ejecución.', () => rows)];
}

/** The same delivery, in which the files that the package lists as executable say so. */
export async function withExecutables(
  delivery: RecordedDelivery,
  has: (path: string) => boolean,
  read: (path: string) => Promise<Uint8Array>,
): Promise<RecordedDelivery> {
  if (!has(EXECUTABLES_FILE)) return delivery;
  const fullPathOf = ({ path }: { path: DeliveredPath }): DeliveredPath => joinPath(delivery.name, path);
  const stored = new Set(delivery.entries.filter(({ storedPath }) => storedPath !== undefined).map(fullPathOf));
  const listed = new Set<DeliveredPath>();
  for (const each of rowsOf(EXECUTABLES_FILE, await read(EXECUTABLES_FILE))) {
    const path = pathIn(each, 0);
    if (each.fields.length > 1 || !stored.has(path)) throw malformed(each, 'it is not the path of a stored file');
    listed.add(path);
  }
  const entries = delivery.entries.map((entry) =>
    listed.has(fullPathOf(entry)) ? { ...entry, executable: true as const } : entry,
  );
  return { ...delivery, entries };
}
