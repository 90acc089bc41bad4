import { type DeliveredPath, joinPath, pathFromText } from '../naming/delivered-path';
import { CONTROL_FILES } from '../package/layout';
import { type Branch, drawing, entriesIn, treeOf } from './delivered-tree';
import { destinationsOfFile, destinationsOfFolders } from './destinations';
import type { ControlEntry, ControlledDelivery } from './entry';
import { BESIDE, ENCODING_LINE, FORMAT_REGISTRY, KINDS, LINE_END, REMOVED } from './vocabulary';

export interface ControlFile {
  /** From the bag's root. */
  readonly path: string;
  /** Each with its line end. */
  readonly lines: Iterable<string>;
}

export function controlFiles(delivery: ControlledDelivery): ControlFile[] {
  const { name, entries } = delivery;
  const tree = treeOf(entries.filter((entry) => !layBeside(entry)));
  return [
    controlFile(
      CONTROL_FILES.listing,
      'Carpetas y ficheros entregados: ruta, tipo, tamaño en bytes y última modificación (UTC).',
      () => listing(name, tree),
    ),
    controlFile(
      CONTROL_FILES.correspondence,
      'Correspondencia entre las rutas entregadas y las rutas del paquete.',
      () => correspondence(delivery, tree),
    ),
    controlFile(CONTROL_FILES.tree, 'Estructura de la entrega, con el MD5 de cada fichero.', function* () {
      yield `.${name}`;
      yield* drawing(tree);
    }),
    controlFile(
      CONTROL_FILES.formats,
      'Formato de cada fichero entregado: ruta, nombre, versión, registro y clave en el registro.',
      () => formats(name, tree),
    ),
  ];
}

export function controlFile(path: string, purpose: string, body: () => Iterable<string>): ControlFile {
  function* lines(): Generator<string> {
    yield ENCODING_LINE + LINE_END;
    yield `# ${purpose}${LINE_END}`;
    for (const line of body()) yield line + LINE_END;
  }
  return { path, lines: { [Symbol.iterator]: lines } };
}

export function* listing(name: DeliveredPath, tree: Branch): Generator<string> {
  for (const entry of entriesIn(tree)) {
    const isFile = entry.kind === 'file';
    const fields = [pathField(name, entry.path), KINDS[entry.kind], String(isFile ? entry.size : 0), entry.modified];
    yield row(isFile && entry.removed ? [...fields, REMOVED] : fields);
  }
}

function* correspondence(delivery: ControlledDelivery, tree: Branch): Generator<string> {
  const { name, packageName, profile, entries, parts = [] } = delivery;
  const pair = ({ path }: Pick<ControlEntry, 'path'>, destination: string): string =>
    row([pathField(name, path), pathField(pathFromText(packageName), pathFromText(destination))]);
  const folders = destinationsOfFolders(tree);

  yield row([profile.normLabel, profile.norm]);
  yield pair(tree.entry, '');
  for (const entry of [...entriesIn(tree), ...entries.filter(layBeside)]) {
    for (const destination of folders.get(entry) ?? destinationsOfFile(entry)) yield pair(entry, destination);
  }
  for (const { place, path } of parts) yield pair({ path: place }, path);
}

function* formats(name: DeliveredPath, tree: Branch): Generator<string> {
  for (const entry of entriesIn(tree)) {
    if (entry.kind === 'folder') continue;
    const { name: formatName = 'no identificado', version = '', puid = '' } = entry.format ?? {};
    yield row([pathField(name, entry.path), formatName, version, FORMAT_REGISTRY, puid]);
  }
}

function layBeside({ path }: ControlEntry): boolean {
  return path.startsWith(BESIDE);
}

// A spreadsheet would run a field that starts with one of these as a formula. `%XX` reads back as the same name.
export function pathField(top: DeliveredPath, path: DeliveredPath): string {
  return joinPath(top, path).replace(/^[=+\-@]/, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

// Beyond RFC 4180, quotes keep a reader from taking a row for a comment, or from trimming a name.
export function row(fields: readonly string[]): string {
  return fields.map((field) => (/[",\r\n]|^[# ]| $/.test(field) ? `"${field.replaceAll('"', '""')}"` : field)).join();
}
