import { objectsPathOf, PAYLOAD } from '../package/layout';
import type { EmbeddedRecord } from '../records/work-metadata';
import { type Attributes, element, endTag, startTag } from '../xml/write';
import { groupBy } from './grouping';
import type { ObjectOutline, PackageOutline } from './package-description';
import { administrativeId, descriptiveIds, fileId, supersededId } from './section-ids';
import { MAP_TYPES, TOP_DIRECTORY_LABEL } from './vocabulary';

/** The structural map that mirrors `objetos/`: folders by name, then files in page order. It alone points to superseded records. */
export function* packageMap(
  { id, name, profile, metadata, outline }: PackageOutline,
  superseded: readonly EmbeddedRecord[] = [],
): Generator<string> {
  let directories = 0;

  function* directory(
    path: string,
    files: readonly ObjectOutline[],
    LABEL: string,
    sections: Attributes = {},
  ): Generator<string> {
    const rest = (file: ObjectOutline): string => `${PAYLOAD}/${file.path}`.slice(path.length + 1);
    const byFolder = groupBy(files, (file) => rest(file).slice(0, Math.max(rest(file).indexOf('/'), 0)));

    yield startTag('mets:div', { ID: `_directory${++directories}`, TYPE: 'Directory', LABEL, ...sections });
    for (const folder of [...byFolder.keys()].sort()) {
      if (folder !== '') yield* directory(`${path}/${folder}`, byFolder.get(folder) ?? [], folder);
    }
    for (const file of byFolder.get('') ?? []) {
      const item = { ID: `item-${file.id}`, TYPE: 'Item', LABEL: rest(file), ORDER: file.sequence };
      yield element('mets:div', item, element('mets:fptr', { FILEID: fileId(file.id) })).markup;
    }
    yield endTag('mets:div');
  }

  const records = [descriptiveIds(metadata), ...superseded.map((_, index) => supersededId(index))];
  yield startTag('mets:structMap', { ID: '_package-map', TYPE: MAP_TYPES.package, LABEL: profile.packageMapLabel });
  const top = objectsPathOf(name);
  yield* directory(top, outline, `${TOP_DIRECTORY_LABEL}${name}/${top}`, {
    DMDID: records.join(' '),
    ADMID: administrativeId(id),
  });
  yield endTag('mets:structMap');
}
