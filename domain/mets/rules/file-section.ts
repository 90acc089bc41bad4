import { identifierIn } from '../../package/identifiers';
import { attributeOf, childrenOf } from '../../xml/tree';
import { FILE_USES } from '../package-description';
import { detached, type MetsElement } from '../read/parts';
import { referencesOf } from '../read/sections';
import { fileId } from '../section-ids';
import { comesInSeries, seriesNameOf } from '../series';
import { FILE_LOCATION } from '../vocabulary';
import { checkPages } from './pages';
import { checkPlaces } from './places';
import type { Context, Rule } from './rule';

/** The file section lists exactly the files under `objetos/`, each tied to its records, its PREMIS and its page. */
export function fileSectionRule(context: Context): Rule {
  const { facts, fault, ledger, objects } = context;
  const listed = new Set<string>();
  /** In the group that is being read, the series of each page's file. */
  let seriesOfPages = new Map<string, string>();

  function seeGroup(group: MetsElement): void {
    seriesOfPages = new Map();
    if (!useOf(group))
      fault('mets-file-group', `has a fileGrp with the unknown USE "${attributeOf(group, 'USE') ?? ''}"`, group);
    if (group.parent?.name === 'fileGrp' && attributeOf(group.parent, 'USE') !== attributeOf(group, 'USE'))
      fault('mets-file-group', 'has a fileGrp inside one of another USE', group);
  }

  function seeFile(file: MetsElement): void {
    const [location, ...others] = childrenOf(file, 'FLocat');
    const href = attributeOf(location, 'href') ?? '';
    const objectId = detached(identifierIn(href) ?? href);
    const path = objects.get(objectId);
    if (path !== href) {
      fault('mets-file-unknown', `lists "${href}", which is no file under objetos/`, file);
      return;
    }
    if (listed.has(objectId)) {
      fault('mets-file-unknown', `lists ${path} a second time`, file);
      return;
    }
    listed.add(objectId);

    const wrong = (text: string): void => fault('mets-file', `lists ${path} ${text}`, file);
    const id = detached(attributeOf(file, 'ID') ?? '');
    if (id !== fileId(objectId)) wrong(`with the ID "${id}", not ${fileId(objectId)}`);
    for (const name of ['MIMETYPE', 'DMDID', 'GROUPID']) if (!attributeOf(file, name)) wrong(`with no ${name}`);
    if (attributeOf(file, 'USE') !== undefined) wrong('with a USE of its own');
    if (others.length > 0) wrong('with more than one FLocat');
    for (const [name, value] of Object.entries(FILE_LOCATION)) {
      if (attributeOf(location, name.replace('xlink:', '')) !== value)
        wrong(`without ${name}="${value}" in its FLocat`);
    }
    const describedBy = referencesOf(file, 'DMDID');
    for (const section of ledger.descriptions)
      if (!describedBy.includes(section)) wrong(`without ${section} in its DMDID`);
    const named = referencesOf(file, 'ADMID');
    for (const section of [ledger.sections.get(objectId), ledger.sections.get(facts.id)]) {
      if (section !== undefined && !named.includes(section)) wrong(`without ${section} in its ADMID`);
    }

    const use = useOf(file.parent) ?? '';
    const groupId = detached(attributeOf(file, 'GROUPID') ?? '');
    ledger.files.set(id, { objectId, path, use, groupId, sequence: detached(attributeOf(file, 'SEQ')) });
    if (!comesInSeries(use)) return;
    const series = seriesNameOf({ path, mimeType: attributeOf(file, 'MIMETYPE') ?? '' });
    if (!seriesOfPages.has(groupId)) seriesOfPages.set(groupId, detached(series));
    if (seriesOfPages.get(groupId) !== series) {
      fault('mets-file-group', `has several kinds of ${use} for ${groupId} in one fileGrp, not in nested ones`, file);
    }
  }

  return {
    see(part) {
      if (part.name === 'fileGrp') seeGroup(part);
      if (part.name === 'file') seeFile(part);
    },
    end() {
      for (const [id, path] of objects) if (!listed.has(id)) fault('mets-file-unlisted', `does not list ${path}`);
      checkPages(context);
      checkPlaces(context);
    },
  };
}

function useOf(group: MetsElement | undefined): string | undefined {
  return FILE_USES.find((use) => use === attributeOf(group, 'USE'));
}
