import { isCaptureNote } from '../delivery/capture-note';
import { isLitter } from '../delivery/litter';
import { groupBy } from '../mets/grouping';
import { type DeliveredPath, folderOf, nameOf, namesOf } from '../naming/delivered-path';
import { addTo, caseless } from './file-index';

/** The files that a sidecar may speak of when it gives digests and no names. */
export class Neighbours {
  private byStem?: Map<string, DeliveredPath[]>;
  private byFolder?: Map<DeliveredPath, DeliveredPath[]>;

  constructor(
    private readonly paths: readonly DeliveredPath[],
    private readonly lists: ReadonlySet<DeliveredPath>,
  ) {}

  /** `a/p1` gives `a/p1.tif` and `a/p1.jpg`, never `a/p1_2.tif`. */
  withStem(stem: DeliveredPath): readonly DeliveredPath[] {
    this.byStem ??= groupBy(this.content(), (path) => caseless(path).replace(/\.[^./]*$/, ''));
    return this.byStem.get(caseless(stem)) ?? [];
  }

  /** In the folder or below it. */
  within(folder: DeliveredPath): readonly DeliveredPath[] {
    if (this.byFolder === undefined) {
      this.byFolder = new Map();
      for (const path of this.content()) {
        for (let above = path; above !== '';) addTo(this.byFolder, (above = folderOf(above)), path);
      }
    }
    return this.byFolder.get(folder) ?? [];
  }

  private content(): DeliveredPath[] {
    return this.paths.filter((path) => !this.lists.has(path) && !isLitter(path) && !isCaptureNote(path));
  }
}

/** The AEMA norm names a sidecar after the masters' folder, or the work's, when it covers several of them. */
export function isNamedAfterFolder(subject: DeliveredPath, workName: DeliveredPath): boolean {
  return [workName, ...namesOf(folderOf(subject))].map(caseless).includes(caseless(nameOf(subject)));
}
