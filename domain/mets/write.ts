import { type Attributes, element, endTag, startTag, XML_DECLARATION } from '../xml/write';
import { fileSection } from './file-section';
import {
  descriptiveSections,
  environmentSections,
  fileRightsSections,
  objectSection,
  packageSection,
  rightsSection,
} from './metadata-sections';
import type { PackageDescription } from './package-description';
import { packageMap } from './package-map';
import { METS_SCHEMA, NAMESPACES, PREMIS_SCHEMA } from './vocabulary';
import { workMap } from './work-map';

const CHUNK_LENGTH = 64_000;

/** The package's METS file, in chunks that end with a line. Only one file's PREMIS is in memory at a time. */
export function writeMets(description: PackageDescription): AsyncIterable<string> {
  return inChunks(sectionsOf(description));
}

export async function* inChunks(sections: AsyncIterable<Iterable<string>>): AsyncIterable<string> {
  let chunk = XML_DECLARATION;
  for await (const lines of sections) {
    for (const line of lines) {
      chunk += `${line}\n`;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = '';
    }
  }
  if (chunk !== '') yield chunk;
}

async function* sectionsOf(description: PackageDescription): AsyncGenerator<Iterable<string>> {
  yield [rootTag(), header(description)];
  yield descriptiveSections(description.metadata);
  yield packageSection(description);
  yield rightsSection(description.metadata);
  yield fileRightsSections(description.fileRights);
  yield environmentSections(description);
  for await (const object of description.objects) yield objectSection(object);
  yield fileSection(description);
  if (description.profile.hasMapOfWork) yield workMap(description);
  yield packageMap(description);
  yield [endTag('mets:mets')];
}

export function rootTag(attributes: Attributes = {}): string {
  return startTag('mets:mets', {
    ...Object.fromEntries(Object.entries(NAMESPACES).map(([prefix, uri]) => [`xmlns:${prefix}`, uri])),
    'xsi:schemaLocation': [NAMESPACES.mets, METS_SCHEMA, NAMESPACES.premis, PREMIS_SCHEMA].join(' '),
    ...attributes,
  });
}

export function header({
  createdAt,
  repository,
  depositor,
}: Pick<PackageDescription, 'createdAt' | 'repository' | 'depositor'>): string {
  const creator = element(
    'mets:agent',
    { ROLE: 'CREATOR', TYPE: 'ORGANIZATION' },
    element('mets:name', {}, repository),
    element('mets:note', {}, `Creado en nombre de ${depositor}`),
  );
  return element('mets:metsHdr', { CREATEDATE: createdAt }, creator).markup;
}
