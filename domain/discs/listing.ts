import { fold } from '../naming/clean';
import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { foldersOfLocation } from './location';

// A contractor's disc has a folder `base` with listings of its contents, which are kept apart from the works.

const LISTINGS_FOLDER = 'CONTENIDO_DISCOS_ORIGEN';

export function isBaseFolder(name: DeliveredPath): boolean {
  return fold(name) === 'base';
}

/** The folder that holds `base`, or the delivered folder itself if it has another name. */
export function discNameOf({ source, name }: { source: DeliveredPath; name: DeliveredPath }): DeliveredPath {
  return (isBaseFolder(name) ? foldersOfLocation(source).at(-2) : undefined) ?? name;
}

export function titleOfListing(disc: DeliveredPath): string {
  return `Listados del disco ${pathToText(disc)}`;
}

/** A collection whose name starts with the year of capture keeps that year. */
export function shelfOfListings({ fonds, collection }: { fonds: string; collection: string }, now: Date): string {
  const dated = /^\d{4}-/.test(collection) ? collection : `${now.getUTCFullYear()}-${collection}`;
  return `${fonds}/${LISTINGS_FOLDER}/${dated}`;
}
