import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { HEAD_BYTES } from '../../../domain/delivery/entry';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { library } from '../../../domain/profiles/library';
import { describeWork } from '../../../domain/records/describe';
import { recogniseRecord } from '../../../domain/records/recognise';
import { schemas } from '../../support/requirements';

export const DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/"';
export const dc = (title: string) => `<metadata ${DC}><dc:title>${title}</dc:title></metadata>`;
export const mods = (title: string, attributes = '') =>
  `<mods xmlns="http://www.loc.gov/mods/v3" ${attributes}><titleInfo><title>${title}</title></titleInfo></mods>`;
export const marcxml = (title: string, level = 'm') =>
  `<m:record xmlns:m="http://www.loc.gov/MARC21/slim"><m:leader>00000na${level} a2200000   4500</m:leader>` +
  `<m:controlfield tag="001">B-1</m:controlfield>` +
  `<m:datafield tag="245" ind1="0" ind2="0"><m:subfield code="a">${title}</m:subfield></m:datafield></m:record>`;
export const custody = (institution: string) =>
  `<datos_custodia><institucion valor="${institution}"/></datos_custodia>`;
export const rights = (text: string) =>
  `<RightsDeclarationMD xmlns="http://cosimo.stanford.edu/sdr/metsrights/" RIGHTSCATEGORY="LICENSED">` +
  `<RightsDeclaration>${text}</RightsDeclaration></RightsDeclarationMD>`;

/** Describes a work called `obra` from its files, as ingest does. `faults` are the problems other than the defaults. */
export async function described(files: Record<string, string | Uint8Array>, options = {}) {
  const bytes = new Map(Object.entries(files).map(([path, content]) => [pathFromText(path), Buffer.from(content)]));
  const records = [...bytes].flatMap(([path, content]) => {
    const kind = recogniseRecord(basename(path), content.subarray(0, HEAD_BYTES));
    return kind && kind !== 'ocr' ? [{ path, kind, size: content.length, beside: path.startsWith('../') }] : [];
  });
  const result = await describeWork({
    name: 'obra',
    profile: library,
    records,
    files: [...bytes.keys()].filter((path) => !path.startsWith('../')),
    read: async (path) => bytes.get(path),
    institution: 'Archivo Municipal',
    depositor: {},
    ...options,
  });
  const faults = result.problems.filter(({ code }) => !code.startsWith('default-'));
  return { ...result, faults, title: result.metadata?.title, xml: result.metadata?.descriptive[0].xml.markup };
}

export function filesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path))]));
}

/** Every record of a work, each in a section of one METS. */
export function inMets({ descriptive, custody, rights, source, provenance }) {
  const sections = [...descriptive, custody, ...rights, ...source, ...provenance].map(
    ({ mdType, xml }, at) =>
      `<mets:dmdSec ID="_description${at + 1}"><mets:mdWrap MDTYPE="${mdType}"><mets:xmlData>${xml.markup}` +
      '</mets:xmlData></mets:mdWrap></mets:dmdSec>\n',
  );
  return `<mets:mets xmlns:mets="http://www.loc.gov/METS/">${sections.join('')}<mets:structMap><mets:div/></mets:structMap></mets:mets>`;
}

/** What xmllint has against a document: by the schemas, or as XML alone. */
export function complaints(xml: string, by: 'schemas' | 'syntax' = 'schemas') {
  const schema = by === 'schemas' ? ['--schema', schemas('aip.xsd')] : [];
  const env = { ...process.env, XML_CATALOG_FILES: by === 'schemas' ? schemas('catalog.xml') : '' };
  const { stderr, error } = spawnSync('xmllint', ['--nonet', '--noout', ...schema, '-'], {
    input: xml,
    env,
    encoding: 'utf8',
  });
  if (error) throw error;
  return stderr.replace(/.*Skipping import.*\n|- validates\n/g, '');
}

/** The text that xmllint finds in the first element of this name. */
export function textAt(xml: string, name: string) {
  const expression = `string(//*[local-name()="${name}"])`;
  return execFileSync('xmllint', ['--nonet', '--xpath', expression, '-'], { input: xml, encoding: 'utf8' }).slice(
    0,
    -1,
  );
}
