import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { MAX_RECORD_BYTES } from '../../../domain/delivery/limits';
import { library } from '../../../domain/profiles/library';
import { mediaArt } from '../../../domain/profiles/media-art';
import { readLoneRecord } from '../../../domain/records/lone-record';
import { minimalDescription } from '../../../domain/records/minimal';
import { marcBook, marcHoldings } from '../../support/marc';
import { describeWith } from '../../support/requirements';
import { complaints, custody, DC, dc, described, inMets, marcxml, mods, rights, textAt } from './delivered';

const DSPACE =
  '<dublin_core><dcvalue element="title" qualifier="alternative">Otro</dcvalue>' +
  '<dcvalue element="title" qualifier="none" language="es_ES">Año</dcvalue>' +
  '<dcvalue element="contributor" qualifier="author">Taller</dcvalue></dublin_core>';
const EDM =
  `<rdf:RDF xmlns:rdf="urn:rdf" xmlns:edm="http://www.europeana.eu/schemas/edm/" ${DC}>` +
  '<edm:WebResource><dc:title>Miniatura</dc:title></edm:WebResource>' +
  '<edm:ProvidedCHO><dc:title>Año</dc:title><dc:type rdf:resource="urn:libro"/></edm:ProvidedCHO></rdf:RDF>';
const ESE = `<metadata xmlns="http://www.europeana.eu/schemas/ese/" ${DC}><record><dc:title>Año</dc:title></record></metadata>`;
const PREMIS_RIGHTS =
  '<premis xmlns="http://www.loc.gov/premis/v3" version="3.0"><rights><rightsStatement><rightsStatementIdentifier>' +
  '<rightsStatementIdentifierType>local</rightsStatementIdentifierType>' +
  '<rightsStatementIdentifierValue>1</rightsStatementIdentifierValue></rightsStatementIdentifier>' +
  '<rightsBasis>license</rightsBasis></rightsStatement></rights></premis>';
const MRK = '=LDR  00000nam\n=245  10$aAño\n';

const RECORDS = [
  ['MARC', 'a.mrc', marcBook('Año')],
  ['MARC', 'a.xml', marcxml('Año')],
  ['MARC', 'no-namespace.xml', marcxml('Año').replace(/ xmlns:m="[^"]*"|m:/g, '')],
  ['MODS', 'a.xml', `<modsCollection>${mods('Año')}</modsCollection>`],
  ['MODS', 'latin.xml', encode(`<?xml version="1.0" encoding="ISO-8859-1"?>${mods('Año')}`, 'latin1')],
  ['DC', 'wide.xml', encode(dc('\n  Año\n'), 'utf-16', { addBOM: true })],
  ['DC', 'undeclared.xml', '<metadata><dc:title>Año</dc:title></metadata>'],
  ['DC', 'dublin_core.xml', DSPACE],
  ['DC', 'metadata.csv', 'title\nAño\n'],
  ['DC', 'edm.xml', EDM],
  ['DC', 'ese.xml', ESE],
];

it.each(RECORDS)('describes a work in %s from %s', async (mdType, name, content) => {
  expect(await described({ [name]: content })).toMatchObject({
    metadata: { title: 'Año', descriptive: [{ mdType, supplied: true }] },
    faults: [],
  });
});

it("turns DSpace's qualifiers into Dublin Core terms", async () => {
  expect((await described({ 'dublin_core.xml': DSPACE })).xml).toContain(
    '<dcterms:alternative>Otro</dcterms:alternative><dc:title xml:lang="es-ES">Año</dc:title><dc:creator>Taller</dc:creator>',
  );
});

describe('among several records', () => {
  const catalogue = Buffer.concat([
    marcBook('Uno', { id: 'otra' }),
    marcHoldings('otra', 'Sala 1'),
    marcHoldings('obra', 'Sala 2'),
    marcBook('Dos', { id: 'obra' }),
  ]);

  it.each([
    ['MARC in a library', { 'a.xml': dc('DC'), 'b.xml': mods('MODS'), 'c.xml': marcxml('MARC') }, {}, 'MARC'],
    ['Dublin Core for media art', { 'a.xml': marcxml('MARC'), 'b.xml': dc('DC') }, { profile: mediaArt }, 'DC'],
    ['anything before EDM', { 'a.xml': EDM, '../metadata.csv': 'title\nCSV' }, {}, 'CSV'],
    ["the work's own before one beside it", { '../a.mrc': marcBook('MARC'), 'b.xml': dc('DC') }, {}, 'DC'],
    ['a record before --title', { 'a.xml': dc('DC') }, { title: 'Dado' }, 'DC'],
    ['one record delivered in two forms', { 'a.mrc': marcBook('Año'), 'a.xml': marcxml('Año') }, {}, 'Año'],
    [
      'the file whose 001 names the folder',
      { 'a.mrc': marcBook('Uno'), 'b.mrc': marcBook('Dos', { id: 'OBRA' }) },
      {},
      'Dos',
    ],
  ])('takes %s', async (_, files, options, title) => {
    expect(await described(files, options)).toMatchObject({ title, faults: [] });
  });

  it.each([
    [{ 'a.mrc': catalogue }],
    [{ 'a.mrc': marcHoldings('obra', 'Sala 2'), 'b.mrc': marcBook('Dos', { id: 'obra' }) }],
  ])('takes the holdings of that record, after it (%#)', async (files) => {
    const { descriptive } = (await described(files)).metadata;
    expect(descriptive.map(({ xml }) => /code="a">([^<]*)/.exec(xml.markup)[1])).toEqual(['Dos', 'Sala 2']);
  });

  it('needs --title when none names the folder', async () => {
    const fault = {
      code: 'record-not-matched',
      path: 'a.mrc',
      message: expect.stringContaining('"tercera" in field 001'),
    };
    const without = await described({ 'a.mrc': catalogue }, { name: 'tercera' });
    expect(without).toMatchObject({
      title: undefined,
      faults: [{ ...fault, severity: 'error' }, { code: 'no-description' }],
    });
    const given = await described({ 'a.mrc': catalogue }, { name: 'tercera', title: 'Tres' });
    expect(given).toMatchObject({ title: 'Tres', faults: [{ ...fault, severity: 'warning' }] });
  });
});

describe('refusing', () => {
  it.each([undefined, ' \n'])('lists the ways to supply a record (title %j)', async (title) => {
    const { metadata, problems } = await described({ 'p1.tif': 'II*' }, { title });
    expect(metadata).toBeUndefined();
    expect(problems).toMatchObject([
      { severity: 'error', message: expect.stringMatching(/MARC.*MODS.*Dublin Core.*METS.*metadata\.csv.*--title/) },
    ]);
  });

  it.each([
    ['a.mrk', MRK, 'not accepted as a description'],
    ['a.xml', mods('A & B'), 'at line 1'],
    ['a.xml', `<!DOCTYPE mods [<!ENTITY x SYSTEM "other.txt">]>${mods('&x;')}`, 'outside file, which is never read'],
    ['a.xml', `<!DOCTYPE mods [<!ENTITY x "a"><!ENTITY y "&x;&x;">]>${mods('&y;')}`, 'never expanded'],
  ])('names %s and the cause, and only warns if another record serves (%#)', async (path, content, cause) => {
    const fault = { path, message: expect.stringContaining(cause) };
    expect((await described({ [path]: content })).faults).toMatchObject([
      { ...fault, severity: 'error' },
      { code: 'no-description' },
    ]);
    expect(await described({ [path]: content, 'dc.xml': dc('Mar') })).toMatchObject({
      title: 'Mar',
      faults: [{ ...fault, severity: 'warning' }],
    });
  });

  it('never puts a default in place of rights that it cannot read', async () => {
    const { metadata, faults } = await described({ 'dc.xml': dc('Mar'), 'r.xml': rights('<') });
    expect([metadata, faults]).toMatchObject([undefined, [{ path: 'r.xml', severity: 'error' }]]);
  });

  it('does not read a record over the limit', async () => {
    const read = jest.fn();
    const records = [{ path: 'a.xml', kind: 'mets', size: MAX_RECORD_BYTES + 1, beside: false }];
    expect((await described({}, { records, read, title: 'A' })).problems).toMatchObject([
      { severity: 'error', path: 'a.xml', message: expect.stringContaining('256 MB') },
    ]);
    expect(read).not.toHaveBeenCalled();
  });

  it('does not blame the record for a disc that fails', async () => {
    const read = () => Promise.reject(new Error('EIO'));
    await expect(described({ 'a.xml': dc('A') }, { read })).rejects.toThrow('EIO');
  });
});

describe('custody and rights', () => {
  const filesSaying = (text, folder = '') => ({ [`${folder}c.xml`]: custody(text), [`${folder}r.xml`]: rights(text) });
  const record = (markup) => ({ mdType: 'OTHER', xml: { markup }, supplied: true });
  const depositor = { custody: record('<a>depositante</a>'), rights: record('<b>depositante</b>') };

  it.each([
    ['propio', { ...filesSaying('vecino', '../'), ...filesSaying('propio') }],
    ['vecino', filesSaying('vecino', '../')],
    ['depositante', {}],
  ])('come from the nearest source: %s', async (text, files) => {
    const { metadata, problems } = await described(files, { title: 'A', depositor });
    const saying = { xml: { markup: expect.stringContaining(text) } };
    expect([metadata, problems]).toMatchObject([{ custody: saying, rights: [saying] }, []]);
  });

  it("are the repository's own, with a warning, when nobody gives them", async () => {
    const { metadata, problems } = await described({}, { title: 'A' });
    expect(metadata.custody.xml.markup).toContain('<institucion valor="Archivo Municipal"/>');
    expect(metadata.rights[0].xml.markup).toContain('UNDETERMINED');
    expect(problems).toMatchObject([
      { code: 'default-custody', severity: 'warning' },
      { code: 'default-rights', severity: 'warning' },
    ]);
  });

  it('may be both METSRights and PREMIS', async () => {
    const { metadata } = await described({ 'a.xml': rights('A'), 'b.xml': PREMIS_RIGHTS }, { title: 'A' });
    expect(metadata.rights.map(({ mdType }) => mdType)).toEqual(['METSRIGHTS', 'PREMIS:RIGHTS']);
  });
});

describe('a record handed in alone', () => {
  const lone = (name, content) => readLoneRecord(name, Buffer.from(content), { workName: 'obra', profile: library });

  it.each([
    ['a.mrc', marcBook('Año'), ['descriptive', 'title']],
    ['cambios.csv', 'title\nAño', ['descriptive', 'title']],
    ['c.xml', custody('Museo'), ['custody']],
    ['r.xml', PREMIS_RIGHTS, ['rights']],
  ])('%s gives only its own parts', (name, content, parts) =>
    expect(Object.keys(lone(name, content).metadata)).toEqual(parts),
  );

  it.each([
    ['a.mrk', MRK, 'a.mrk: It is MARC written out as text'],
    ['a.txt', 'Un libro', 'a.txt: It is none of the records'],
    ['a.xml', '', 'a.xml: It is empty'],
    ['a.mrc', marcHoldings('B-1', 'Sala'), 'a.mrc: It holds no description'],
    ['a.csv', 'folder,title\na,A\nb,B', 'a.csv: No record in it'],
  ])('%s is refused by name', (name, content, message) => expect(() => lone(name, content)).toThrow(message));

  it('cannot be a blank title', () => expect(() => minimalDescription(' ', library)).toThrow('blank'));
});

describeWith(['xmllint', 'schemas'], 'judged by xmllint', () => {
  it('every kind of record is valid inside a METS', async () => {
    const works = await Promise.all(
      RECORDS.map(([, name, content]) => described({ [name]: content, 'r.xml': PREMIS_RIGHTS })),
    );
    const descriptive = works.flatMap(({ metadata }) => metadata.descriptive);
    expect(complaints(inMets({ ...works[0].metadata, descriptive }))).toBe('');
  });

  it.each([
    ['marc', 'subfield'],
    ['mods', 'title'],
    ['dc', 'title'],
  ])('a title alone is valid %s, and stays text', async (schema, element) => {
    const profile = { ...library, preferredSchemas: [schema] };
    const { metadata, xml } = await described({}, { profile, title: 'R&D; <b>\0😀', institution: '"A" & <B>' });
    expect(complaints(inMets(metadata))).toBe('');
    expect(textAt(xml, element)).toBe('R&D; <b> 😀');
  });

  it("IDs that collide with each other or with the METS's are changed, with their references", async () => {
    const held = (text) =>
      rights(text).replace(
        '</RightsDeclaration>',
        '$&<RightsHolder RIGHTSHOLDERID="H"/><Context CONTEXTCLASS="GENERAL PUBLIC" RIGHTSHOLDERIDS="H"/>',
      );
    const files = { 'a.xml': mods('Un ID="_x"', 'ID="_description1"'), 'b.xml': held('B'), 'c.xml': held('C') };
    const { metadata, xml } = await described(files);
    expect(complaints(inMets(metadata))).toBe('');
    expect(textAt(xml, 'title')).toBe('Un ID="_x"');
    const [first, second] = metadata.rights.map((record) => record.xml.markup.match(/(?<=HOLDERIDS?=")[^"]*/g));
    expect([first, second[0] === 'H', second[1]]).toEqual([['H', 'H'], false, second[0]]);
  });

  it('damaged records end in a description or in a named error, never in a crash or in bad XML', async () => {
    const mets =
      `<mets xmlns:x="urn:x"><dmdSec ID="D"><mdWrap><xmlData>${mods('Año')}</xmlData></mdWrap></dmdSec><fileSec><fileGrp><file ID="F">` +
      '<FLocat x:href="1.tif"/></file></fileGrp></fileSec><structMap><div ORDER="1"><fptr FILEID="F"/></div></structMap></mets>';
    const samples = [
      ...RECORDS,
      ['', 'b.mrc', marcBook('Canción', { encoding: 'marc-8' })],
      ['', 'm.xml', mets],
      ['', 'r.xml', PREMIS_RIGHTS],
    ];
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(3),
      fc.oneof(
        fc.uint8Array({ maxLength: 2 }),
        fc.constantFrom(...'\x1B\x1D\x1E\x1F"<&,\n'.split('').map((mark) => Buffer.from(mark))),
      ),
    );
    const written = [];
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...samples),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        async ([, name, content], edits) => {
          let bytes = Buffer.from(content);
          for (const [place, cut, added] of edits) {
            const at = place % (bytes.length + 1);
            bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
          }
          const { metadata, problems } = await described({ [name]: bytes, '1.tif': '' });
          expect(problems.some(({ severity, holds }) => severity === 'error' && !holds)).toBe(!metadata);
          if (metadata) written.push(inMets(metadata));
        },
      ),
      { seed: 2709, numRuns: 1000 },
    );
    expect(written.length).toBeGreaterThan(100);
    // A namespace that is no URI is the record's own fault, and leaves it well formed.
    expect(
      complaints(`<all>${written.join('')}</all>`, 'syntax').match(/.*error :(?!.*not a valid URI).*/g),
    ).toBeNull();
  });
});
