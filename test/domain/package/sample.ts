import { randomUUID } from 'node:crypto';
import { tagFiles } from '../../../domain/bagit/write';
import { controlFiles } from '../../../domain/control-files';
import { writeMets } from '../../../domain/mets/write';
import { joinPath, pathFromText, pathToText } from '../../../domain/naming/delivered-path';
import { bagInfoOf } from '../../../domain/package/bag-info';
import { agentOf } from '../../../domain/premis/agent';
import { stackOf } from '../../../domain/premis/environment';
import { profileNamed } from '../../../domain/profiles';
import { element } from '../../../domain/xml/write';
import { fixityOf } from '../../../infra/bytes/digester';

// A small work with one of everything, made into a package by the writers that an ingest uses.

export const ID = '00100002-0000-4000-8000-000000000000';
export const NAME = `Herbario-${ID}`;
export const METS = `data/mets-${NAME}.xml`;
export const uuid = (number: number) => `00100002-${String(number).padStart(4, '0')}-4000-8000-000000000000`;
export const AGENTS = [agentOf('software', 'Legajo', '0.1.0'), agentOf('person', 'Duty archivist')];

const TIME = '2024-03-01T09:30:00.123456789Z';
const RUN = randomUUID();
const TOOL = { name: 'Siegfried', version: '1.11.9' };
const NOT_PERFORMED = { outcome: 'not performed', reason: 'no tool is installed' };
const PAGE = { width: 4, height: 3, bitsPerSample: [8, 8, 8], colourSpace: 'RGB', compression: 'none' };
const IMAGE = { medium: 'image', pages: [PAGE], creatingApplication: { name: 'Scan', date: '2020-01-02T03:04:05' } };
const SOUND = { medium: 'audio', container: 'Wave', seconds: 2, sound: [{ codec: 'PCM', channels: 2 }], video: [] };
const LOCKED = { medium: 'document', inhibitors: [{ type: 'Password protection', target: 'Print' }] };
const FORMATS = {
  tif: [{ puid: 'fmt/353', name: 'Tagged Image File Format', mimeType: 'image/tiff' }, IMAGE],
  png: [{ puid: 'fmt/11', name: 'Portable Network Graphics', version: '1.0', mimeType: 'image/png' }, IMAGE],
  jpg: [{ puid: 'fmt/43', name: 'JPEG File Interchange Format', version: '1.01', mimeType: 'image/jpeg' }, IMAGE],
  wav: [{ puid: 'fmt/141', name: 'Waveform Audio (PCMWAVEFORMAT)', mimeType: 'audio/x-wav' }, SOUND],
  pdf: [{ puid: 'fmt/18', name: 'Acrobat PDF 1.4, Portable', version: '1.4', mimeType: 'application/pdf' }, LOCKED],
};

/** Numbered from 1. `source` is another's number, and a file that was not `delivered` was made here. */
export const OBJECTS = [
  { at: 'masteres/hoja_1.tif', delivered: 'masteres/hoja 1.tif', use: 'master image', page: 1 },
  { at: 'derivados/jpeg/hoja_1.jpg', delivered: 'jpg/hoja 1.jpg', use: 'reference image', page: 1, source: 1 },
  {
    at: 'derivados/jpeg/baja/hoja_1.jpg',
    delivered: 'jpg/baja/hoja 1.jpg',
    use: 'reference image',
    page: 1,
    source: 1,
  },
  { at: 'originales/hoja_2.png', delivered: 'masteres/hoja 2.png', use: 'original', page: 2, convertedTo: 5 },
  { at: 'masteres/hoja_2.tif', use: 'master image', page: 2, source: 4 },
  { at: 'masteres/canto.wav', delivered: 'masteres/canto.wav', use: 'master audio', page: 3 },
  { at: 'derivados/pdf/todo.pdf', delivered: 'todo.pdf', use: 'multipage file' },
  { at: 'control/notas.xyz', delivered: 'notas.xyz', use: 'control' },
];

const record = (mdType, markup, supplied = true) => ({ mdType, xml: { markup }, supplied });
export const marc = (type = 'a') =>
  record(
    'MARC',
    `<record xmlns="http://www.loc.gov/MARC21/slim">\n  <leader>00000n${type}m a2200000   4500</leader>\n</record>`,
  );
export const dublinCore = (title: string) =>
  record('DC', element('dc:title', { 'xmlns:dc': 'http://purl.org/dc/elements/1.1/' }, title).markup);
export const mods = (content: string) => record('MODS', `<mods xmlns="http://www.loc.gov/mods/v3">${content}</mods>`);

const CUSTODY = `<datos_custodia xmlns="http://galan.uc3m.es/~jroble/datos_custodia/"><institucion valor="Archivo"/><fondo valor="Botánica" nivel="1"/><digitalizacion valor="2012"/></datos_custodia>`;
const RIGHTS = '<RightsDeclarationMD xmlns="http://cosimo.stanford.edu/sdr/metsrights/" RIGHTSCATEGORY="OTHER"/>';
const SUPPLIED_AGENT = `<agent xmlns="http://www.loc.gov/premis/v3"><agentIdentifier><agentIdentifierType>local</agentIdentifierType><agentIdentifierValue>1</agentIdentifierValue></agentIdentifier></agent>`;

const EVENTS = `ingestion,identifier assignment,message digest calculation,virus check,format identification,validation,metadata extraction,replication,fixity check`;

export async function samplePackage(options = {}) {
  const {
    profile: profileName = 'library',
    work = 'Herbario',
    title = 'Herbario',
    text = 'Done',
    suppliedMap,
    layout,
    environment,
    packageName = NAME,
  } = options;
  const profile = profileNamed(profileName);
  const name = pathFromText(work);
  const event = (type, more) => {
    const common = { dateTime: '2025-01-02T03:04:05.678Z', outcome: 'success', detail: text, agents: AGENTS };
    return { id: randomUUID(), type, ...common, packageId: ID, runId: RUN, ...more };
  };
  const objects = objectsOf(options.objects ?? OBJECTS, name, event);
  for (const object of objects) if (object.use === 'work') object.requires = stackOf(ID, environment).requires;
  const metadata = {
    title,
    descriptive: options.descriptive ?? (profileName === 'library' ? [marc(), marc('x')] : [dublinCore(title)]),
    custody: { ...record('OTHER', CUSTODY, false), otherMdType: 'datos_custodia' },
    rights: [record('METSRIGHTS', RIGHTS, false)],
    source: [dublinCore('The volume that was scanned')],
    provenance: [record('PREMIS:AGENT', SUPPLIED_AGENT)],
    ...(environment && { environment }),
  };
  const createdAt = '2025-01-02T03:04:06.000Z';
  const description = {
    ...{ id: ID, name: packageName, originalName: pathToText(name), profile, createdAt, metadata, suppliedMap },
    repository: text,
    depositor: text,
    events: [
      event('policy assignment', { note: text }),
      event('replication', { store: text, outcome: 'warning' }),
      ...(environment ? [event('creation')] : []),
    ],
    agents: AGENTS,
    outline: objects,
    objects,
  };

  const file = (path, content, fate) => ({ kind: 'file', path, modified: TIME, ...fixityOf(content), ...fate });
  const stored = (at) => (at ? `data/${at.path}` : undefined);
  const received = {
    'data/metadatos_recibidos/marc/registro.mrc': 'MARC',
    'data/metadatos_recibidos/csv/metadata.csv': 'CSV',
  };
  const [ownRecord, besideRecord] = Object.keys(received);
  const delivered = [
    ...objects
      .filter((object) => object.delivered)
      .map((object) => {
        const fate = { storedPath: stored(object), convertedPath: stored(objects[object.convertedTo - 1]) };
        return file(object.delivered, object.content, { ...fate, removed: false, format: object.format });
      }),
    file('registro.mrc', 'MARC', { removed: false, storedPath: ownRecord }),
    file('Thumbs.db', 'litter', { removed: true }),
  ];
  const folders = new Set(['', 'vacía', ...delivered.flatMap(({ path }) => foldersAbove(path))]);
  const entries = [
    ...[...folders].map((path) => ({ kind: 'folder', path, modified: TIME })),
    ...delivered,
    file('../metadata.csv', 'CSV', { removed: false, storedPath: besideRecord }),
  ];

  const mets = `data/mets-${packageName}.xml`;
  const payload = { ...received, [mets]: '' };
  for (const object of objects) payload[stored(object)] = object.content;
  for (const { path, lines } of controlFiles({ name, packageName, profile, entries }))
    payload[path] = [...lines].join('');
  for await (const chunk of writeMets(description)) payload[mets] += chunk;

  const facts = {
    ...{ id: ID, title, createdAt, profile, layout, version: 1, depositor: 1, deposit: '2025-7' },
    ...{ sourceOrganization: 'Biblioteca', softwareVersion: '0.1.0', plan: `${profileName} v1` },
  };
  return { description, facts, entries, payload, files: bagged(payload, bagInfoOf(facts)) };
}

/** The payload with tag files that match it. */
export function bagged(payload: Record<string, string | Buffer>, info) {
  const listed = Object.entries(payload).map(([path, content]) => ({ path, ...fixityOf(content) }));
  return {
    ...payload,
    ...Object.fromEntries(tagFiles(listed, info).map(({ path, content }) => [path, content.toString()])),
  };
}

export const foldersAbove = (path: string) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));

function objectsOf(sketches, workName, event) {
  const objects = sketches.map((sketch, at) => {
    const id = uuid(at + 1);
    const [format, properties] = FORMATS[sketch.at.slice(-3)] ?? [];
    const content = `The bytes of ${sketch.at}`;
    const types = [...EVENTS.split(','), ...(sketch.delivered ? ['filename change'] : [])];
    const ofTheSip = sketch.delivered ? [event('fixity check', { objectId: id, detail: 'Of the SIP' })] : [];
    return {
      ...sketch,
      ...{ id, format, content, ...fixityOf(content), preservationLevel: 'full', derivations: [] },
      path: `${sketch.at.startsWith('control_lote') ? '' : 'objetos/'}${sketch.at.replace('.', `-${id}.`)}`,
      mimeType: format?.mimeType ?? 'application/octet-stream',
      groupId: sketch.groupId ?? (sketch.page ? `page_${sketch.page}` : `file_${at}`),
      sequence: sketch.page,
      originalName: sketch.delivered && pathToText(joinPath(workName, sketch.delivered)),
      significantProperties: sketch.delivered ? [] : [{ type: 'pixels', value: 'identical' }],
      examination: {
        identification: format
          ? { outcome: 'identified', tool: TOOL, matches: [format] }
          : { outcome: 'unknown', tool: TOOL },
        characterisation: properties ? { outcome: 'extracted', tools: [TOOL], properties } : NOT_PERFORMED,
      },
      events: [...types.map((type) => event(type, { objectId: id })), ...ofTheSip],
    };
  });
  for (const result of objects.filter(({ source }) => source)) {
    const source = objects[result.source - 1];
    const making = result.delivered ? undefined : event('normalization', { objectId: source.id, resultId: result.id });
    if (making) source.events.push(making);
    result.derivations.push({ relation: 'has source', objectId: source.id, eventId: making?.id });
    source.derivations.push({ relation: 'is source of', objectId: result.id, eventId: making?.id });
  }
  return objects;
}

/** Opens the files of a package that is held in memory, a few bytes at a time. */
export function opener(files, chunkBytes = 4096) {
  return async function* (path: string) {
    if (files[path] === undefined) throw new Error(`No such file: ${path}`);
    const bytes = Buffer.from(files[path]);
    for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
  };
}
