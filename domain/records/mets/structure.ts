import type { DeliveredPath } from '../../naming/delivered-path';
import { counted } from '../../wording';
import type { Division, SuppliedStructure } from '../work-metadata';
import type { Layout, NamedFile } from './layout';
import { isOnTheWeb, type Locator } from './locate';
import { type LocatedFile, pagesOf } from './pages';

export interface Placed {
  readonly structure: SuppliedStructure;
  /** The delivered files that the METS names. */
  readonly named: readonly DeliveredPath[];
  readonly warnings: readonly { readonly code: string; readonly message: string }[];
}

/** Lays a METS's files and maps over the files that were delivered. */
export function placeLayout(layout: Layout, path: DeliveredPath, locator: Locator): Placed {
  const found = locator.locate(layout.files, path);
  const located = new Map([...found].map(([file, at]) => [file, { ...file, path: at.path }]));

  const [map] = layout.maps
    .flatMap(({ root, ...rest }) =>
      delivered(root, located).map((kept) => ({ ...rest, root: kept, size: sizeOf(kept) })),
    )
    .filter(({ size }) => size > 0)
    .sort(
      (a, b) => mirrorsFolders(a.root) - mirrorsFolders(b.root) || b.size - a.size || +b.isPhysical - +a.isPhysical,
    );

  // A web copy that only shares its name with a delivered file is likely to be another size of the same picture.
  const claims = [...found].flatMap(([file, at]) =>
    file.checksum && (at.fit > 1 || !isOnTheWeb(file)) ? [{ ...file.checksum, path: at.path }] : [],
  );
  const checksums = claims.flatMap(({ algorithm, ...claim }) => (algorithm ? [{ ...claim, algorithm }] : []));
  const missing = layout.files.filter((file) => !found.has(file) && !isOnTheWeb(file));
  return {
    structure: {
      path,
      map: map && { label: map.label, root: withPaths(map.root) },
      pages: map ? pagesOf(map.root, [...located.values()]) : [],
      checksums,
    },
    named: [...new Set([...found.values()].map((at) => at.path))],
    warnings: [...missingWarning(missing), ...uncheckedWarning(claims.length - checksums.length)],
  };
}

/** Without the divisions whose files did not come. One that never had any, such as a missing leaf, stays. */
function delivered(
  division: Division<NamedFile>,
  located: ReadonlyMap<NamedFile, LocatedFile>,
): Division<LocatedFile>[] {
  const files = division.files.flatMap((file) => located.get(file) ?? []);
  const children = division.children.flatMap((child) => delivered(child, located));
  const isEmptied = files.length + children.length === 0 && division.files.length + division.children.length > 0;
  return isEmptied ? [] : [{ ...division, files, children }];
}

function sizeOf(root: Division<LocatedFile>): number {
  const filesUnder = ({ files, children }: Division<LocatedFile>): LocatedFile[] => [
    ...files,
    ...children.flatMap(filesUnder),
  ];
  return new Set(filesUnder(root)).size;
}

/** A map of folders points to every file, and says nothing of pages. */
function mirrorsFolders({ type }: Division<LocatedFile>): number {
  return Number(type?.toLowerCase() === 'directory');
}

function withPaths(division: Division<LocatedFile>): Division<DeliveredPath> {
  const files = [...new Set(division.files.map(({ path }) => path))];
  return { ...division, files, children: division.children.map(withPaths) };
}

function missingWarning(missing: readonly NamedFile[]): Placed['warnings'] {
  if (missing.length === 0) return [];
  const some = missing
    .slice(0, 3)
    .map(({ locations }) => locations[0])
    .join(', ');
  const message = `It names ${counted(missing.length, 'file')} not found in the delivery: ${some}${missing.length > 3 ? '…' : '.'}`;
  return [{ code: 'mets-file-missing', message }];
}

function uncheckedWarning(count: number): Placed['warnings'] {
  const message = `The CHECKSUM of ${counted(count, 'file')} is not verified: only MD5, SHA-1 and SHA-2 can be.`;
  return count === 0 ? [] : [{ code: 'mets-checksum-unknown', message }];
}
