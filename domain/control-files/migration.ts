import { posix } from 'node:path';
import type { Fixity } from '../digests';
import { type DeliveredPath, pathFromText } from '../naming/delivered-path';
import { migrationFiles } from '../package/layout';
import { drawing, treeOf } from './delivered-tree';
import type { ControlEntry } from './entry';
import { LINE_END, MIGRATION_HEADING, MIGRATION_NORM_LABEL } from './vocabulary';
import { type ControlFile, listing, pathField, row } from './write';

export interface Migration {
  /** Counts the package's migrations, from 1. */
  readonly number: number;
  readonly packageName: string;
  readonly norm: string;
  /** The version that is migrated. */
  readonly from: {
    readonly version: number;
    readonly createdAt: string;
    readonly files: readonly ({ readonly path: string } & Fixity)[];
  };
  /** For each file that a conversion replaces: where its bytes go, and where the result is. */
  readonly moves: ReadonlyMap<string, readonly [kept: string, result: string]>;
  readonly schemaChange?: { readonly from: string; readonly to: string };
}

/** What a migration adds to `logs_datos_sip/`. */
export function migrationControlFiles(migration: Migration): ControlFile[] {
  const { number, packageName, norm, from, moves, schemaChange } = migration;
  const paths = migrationFiles(number);
  const name = pathFromText(packageName);
  const tree = treeOf(entriesOf(from));
  const field = (path: string): string => pathField(name, pathFromText(path));
  const pairs = from.files.flatMap(({ path }) =>
    (moves.get(path) ?? [path]).map((destination) => row([field(path), field(destination)])),
  );
  const migrated = `la versión ${from.version} del paquete`;
  const files = [
    file(
      paths.listing,
      `Carpetas y ficheros de ${migrated}: ruta, tipo, tamaño en bytes y fecha de la versión (UTC).`,
      [...listing(name, tree)],
    ),
    file(paths.correspondence, `Correspondencia entre las rutas de ${migrated} y las de la siguiente.`, [
      row([MIGRATION_NORM_LABEL, norm]),
      ...pairs,
    ]),
    file(paths.tree, `Estructura de ${migrated}, con el MD5 de cada fichero.`, [`.${name}`, ...drawing(tree)]),
  ];
  if (!schemaChange) return files;
  const purpose = `Esquema de metadatos de ${migrated}, y esquema de la siguiente.`;
  return [...files, file(paths.metadata, purpose, [row([schemaChange.from, schemaChange.to])])];
}

function file(path: string, purpose: string, body: readonly string[]): ControlFile {
  const [encoding, comment] = MIGRATION_HEADING;
  return { path, lines: [encoding, comment + purpose, ...body].map((line) => line + LINE_END) };
}

function entriesOf({ files, createdAt: modified }: Migration['from']): ControlEntry[] {
  const folders = new Set(['']);
  for (const { path } of files) {
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) folders.add(folder);
  }
  return [
    ...[...folders].map((path): ControlEntry => ({ kind: 'folder', path: path as DeliveredPath, modified })),
    ...files.map(({ path, size, md5, sha256 }): ControlEntry => {
      return { kind: 'file', path: pathFromText(path), modified, size, md5, sha256, removed: false };
    }),
  ];
}
