import { type DeliveredPath, pathFromText } from '../../domain/naming/delivered-path';
import { upFrom } from '../../domain/parents/find-parts';
import { type Piece, pieceOnDisc } from './pieces';

/** One copy of the work's folder. */
export interface Place {
  /** The folder that holds it, from the destination on. */
  readonly shelf: DeliveredPath;
  readonly pieces: readonly Piece[];
}

/** One for each disc that a work or its parts were merged from, and one for whatever came in another way. */
export function placesOf(top: Piece, parts: readonly Piece[]): Place[] {
  const [destination, all] = [pathFromText(''), [top, ...parts]];
  const shelves = new Set(all.flatMap(({ discs }) => [...discs.keys()]));
  if (shelves.size === 0) return [{ shelf: destination, pieces: all }];

  const onDiscs = [...shelves].map((shelf) => ({
    shelf,
    pieces: all.flatMap((piece) => {
      const times = piece.discs.get(shelf);
      return times ? [pieceOnDisc(piece, times)] : [];
    }),
  }));
  const rest = offDiscs(top, parts);
  return rest.length > 0 ? [...onDiscs, { shelf: destination, pieces: rest }] : onDiscs;
}

/** What other deliveries of a title brought, with the folders that lead to it. */
function offDiscs(top: Piece, parts: readonly Piece[]): Piece[] {
  const placed = new Set([
    ...[...top.discs.values()].flatMap((times) => [...times.keys()]),
    ...top.parts.flatMap(({ place }) => upFrom(place)),
  ]);
  const unmerged = parts.filter(({ discs }) => discs.size === 0);
  const loose = [
    ...top.entries.filter(({ path, removed }) => path !== '' && !removed && !placed.has(path)),
    ...unmerged.flatMap(({ entries }) => entries.slice(0, 1)),
  ];
  if (loose.length === 0) return [];
  const wanted = new Set(loose.flatMap(({ path }) => upFrom(path)));
  return [{ ...top, entries: top.entries.filter(({ path }) => path === '' || wanted.has(path)) }, ...unmerged];
}
