import { readFileSync } from 'node:fs';
import { marcBook } from '../../../support/marc';
import { corpus, describeWith } from '../../../support/requirements';
import { complaints, custody, DC, dc, described, filesIn, inMets, marcxml, mods, rights } from '../delivered';

const mets = (...parts) =>
  `<m:mets xmlns:m="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink" ${DC}>${parts.join('')}</m:mets>`;
const section = (name, id, type, xml) =>
  `<m:${name} ID="${id}"><m:mdWrap MDTYPE="${type}"><m:xmlData>${xml}</m:xmlData></m:mdWrap></m:${name}>`;
const titled = (title) => section('dmdSec', 'D', 'MODS', mods(title));
const file = (id, href, attributes = '') =>
  `<m:file ID="${id}" ${attributes}><m:FLocat xlink:href="${href}"/></m:file>`;
const fileSec = (...groups) =>
  `<m:fileSec>${groups.map((files) => `<m:fileGrp>${files.join('')}</m:fileGrp>`).join('')}</m:fileSec>`;
const div = (attributes, ...parts) =>
  `<m:div ${attributes}>${parts.map((part) => (part.startsWith('<') ? part : `<m:fptr FILEID="${part}"/>`)).join('')}</m:div>`;
const map = (top, attributes = 'TYPE="physical"') => `<m:structMap ${attributes}>${top}</m:structMap>`;
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const MD5 = 'd41d8cd98f00b204e9800998ecf8427e';

describe('the structure', () => {
  it('gives pages in ORDER, pairs, checksums and the map, without what did not come', async () => {
    const { structure, faults } = await described({
      ...empty('tif/b.tif', 'tif/a.tif', 'jpg/1.jpg', 'jpg/2.jpg', 'all.pdf'),
      'mets/m.xml': mets(
        titled('Herbario'),
        fileSec(
          [
            file('T1', '../tif/b.tif', `CHECKSUM="${MD5}" CHECKSUMTYPE="MD5"`),
            file('T2', '../tif/a.tif'),
            file('T3', '../tif/c.tif'),
          ],
          [file('J1', '../jpg/1.jpg'), file('J2', '../jpg/2.jpg', 'CHECKSUM="1" CHECKSUMTYPE="CRC32"')],
          [file('P', '../all.pdf')],
        ),
        map(div('TYPE="chapter"', 'T1'), 'TYPE="logical"'),
        map(
          div(
            'TYPE="libro"',
            'P',
            div('ORDER="2"', 'T2', 'J2'),
            div('ORDER="1" LABEL="Portada"', 'T1', 'J1'),
            div('ORDER="3"', 'T3'),
          ),
          'TYPE="physical" LABEL="Tomo 1"',
        ),
      ),
    });
    expect(structure).toEqual({
      path: 'mets/m.xml',
      pages: [
        ['tif/b.tif', 'jpg/1.jpg'],
        ['tif/a.tif', 'jpg/2.jpg'],
      ],
      checksums: [{ path: 'tif/b.tif', algorithm: 'md5', digest: MD5 }],
      map: {
        label: 'Tomo 1',
        root: {
          type: 'libro',
          files: ['all.pdf'],
          children: [
            { order: 1, label: 'Portada', files: ['tif/b.tif', 'jpg/1.jpg'], children: [] },
            { order: 2, files: ['tif/a.tif', 'jpg/2.jpg'], children: [] },
          ],
        },
      },
    });
    expect(faults).toMatchObject([
      { code: 'mets-file-missing', severity: 'warning', message: expect.stringContaining('../tif/c.tif') },
      { code: 'mets-checksum-unknown', severity: 'warning' },
    ]);
  });

  it.each([
    'tif/Año 1.tif',
    './TIF/año 1.TIF',
    'tif/An\u0303o 1.tif',
    'tif/A%C3%B1o%201.tif',
    'tif/A%F1o%201.tif',
    'file://./tif/Año 1.tif',
    'D:\\lote\\obra\\tif\\Año 1.tif',
    'https://example.org/obra/tif/Año 1.tif',
  ])('finds the file at %s', async (href) => {
    const xml = mets(titled('A'), fileSec([file('F', href)]), map(div('', 'F')));
    const { structure } = await described({ 'm.xml': xml, ...empty('tif/Año 1.tif', 'copia/Año 1.tif') });
    expect(structure.pages).toEqual([['tif/Año 1.tif']]);
  });

  it('does not hold a file to the checksum of a web copy of the same name', async () => {
    const xml = mets(
      titled('A'),
      fileSec([file('F', 'https://example.org/small/1.jpg', `CHECKSUM="${MD5}"`)]),
      map(div('', 'F')),
    );
    expect((await described({ 'm.xml': xml, 'jpg/1.jpg': '' })).structure).toMatchObject({
      pages: [['jpg/1.jpg']],
      checksums: [],
    });
  });

  const FILES = fileSec(
    [file('T1', '1.tif', 'GROUPID="a"'), file('T2', '2.tif', 'GROUPID="b"')],
    [file('J1', 'x.jpg', 'GROUPID="a"'), file('P', 'all.pdf')],
  );
  it.each([
    ['a list of masters in one division', div('', 'T2', 'T1'), [['2.tif'], ['1.tif', 'x.jpg']]],
    [
      'a PDF that every page points to',
      div('', div('', 'T1', 'P'), div('', 'T2', 'P')),
      [['1.tif', 'x.jpg'], ['2.tif']],
    ],
    ['a master known by its GROUPID alone', div('', 'J1'), [['x.jpg', '1.tif']]],
    [
      'areas',
      div('', '<m:fptr><m:par><m:area FILEID="T2"/><m:area FILEID="P"/></m:par></m:fptr>'),
      [['2.tif', 'all.pdf']],
    ],
  ])('pairs rightly with %s', async (_, top, pages) => {
    const xml = mets(titled('A'), FILES, map(top));
    expect((await described({ 'm.xml': xml, ...empty('1.tif', '2.tif', 'x.jpg', 'all.pdf') })).structure.pages).toEqual(
      pages,
    );
  });

  it.each([
    ['mets-carga/a.xml', 'mets/z.xml', '1.jpg'],
    ['a.xml', 'z.xml', '1.tif'],
  ])('is not that of the loading METS %s', async (loading, preserving, master) => {
    const pointingTo = (title, href) => mets(titled(title), fileSec([file('F', href)]), map(div('', 'F')));
    const files = {
      [loading]: pointingTo('Carga', '1.jpg'),
      [preserving]: pointingTo('Preservación', master),
      ...empty('1.jpg', '1.tif'),
    };
    expect(await described(files)).toMatchObject({
      title: 'Preservación',
      structure: { path: preserving },
      faults: [],
    });
  });
});

describe('the description', () => {
  const both = (level) => [
    section('dmdSec', 'A', 'MODS', mods('En MODS')),
    section('dmdSec', 'B', 'MARC', marcxml('En MARC', level)),
  ];
  const binary = `<m:dmdSec ID="A"><m:mdWrap MDTYPE="MARC"><m:binData>${marcBook('Año').toString('base64')}</m:binData></m:mdWrap></m:dmdSec>`;
  it.each([
    ['MARC for a book', both('m'), 'En MARC', ['MARC']],
    ["MODS for a serial's issue", both('s'), 'En MODS', ['MODS', 'MARC']],
    ['Dublin Core with no root', [section('dmdSec', 'A', 'DC', '<dc:title>Suelto</dc:title>')], 'Suelto', ['DC']],
    ['ISO 2709 in base 64', [binary], 'Año', ['MARC']],
    [
      "the work's, not a chapter's",
      [
        section('dmdSec', 'C', 'MARC', marcxml('Capítulo')),
        titled('Libro'),
        map(div('DMDID="D"', div('DMDID="C"'), div(''))),
      ],
      'Libro',
      ['MODS'],
    ],
  ])('is %s', async (_, parts, title, types) => {
    const { metadata } = await described({ 'm.xml': mets(...parts) });
    expect([metadata.title, metadata.descriptive.map(({ mdType }) => mdType)]).toEqual([title, types]);
  });

  it('is read from METS 2, with its files', async () => {
    const xml =
      `<mets xmlns="http://www.loc.gov/METS/v2"><mdSec><md ID="D" USE="DESCRIPTIVE"><mdWrap><xmlData>${mods('Dos')}</xmlData></mdWrap></md></mdSec>` +
      '<fileSec><file ID="F"><FLocat LOCREF="1.tif"/></file></fileSec><structSec><structMap><div MDID="D"><fptr FILEID="F"/></div></structMap></structSec></mets>';
    expect(await described({ 'm.xml': xml, '1.tif': '' })).toMatchObject({
      title: 'Dos',
      structure: { pages: [['1.tif']] },
    });
  });

  it('holds a work whose METS is broken, though another record describes it', async () => {
    expect(await described({ 'm.xml': mets('<m:fileSec>'), 'dc.xml': dc('Mar') })).toMatchObject({
      title: 'Mar',
      faults: [{ code: 'malformed-xml', path: 'm.xml', holds: true }],
    });
  });
});

describeWith(['xmllint', 'schemas'], 'the other sections', () => {
  it('are carried over, each once, and stay valid', async () => {
    const agent =
      '<agent xmlns="http://www.loc.gov/premis/v3"><agentIdentifier><agentIdentifierType>local</agentIdentifierType>' +
      '<agentIdentifierValue>escáner</agentIdentifierValue></agentIdentifier></agent>';
    const administrative = [
      section('techMD', 'T', 'NISOIMG', '<mix/>'),
      section('rightsMD', 'R1', 'METSRIGHTS', rights('CC BY')),
      section('rightsMD', 'R2', 'METSRIGHTS', rights('CC BY')),
      section('sourceMD', 'S', 'FICHA', '<soporte>papel</soporte>'),
      section('digiprovMD', 'P', 'PREMIS:AGENT', agent),
    ];
    const xml = mets(
      titled('A'),
      section('dmdSec', 'C', 'OTHER', custody('Museo')),
      `<m:amdSec>${administrative.join('')}</m:amdSec>`,
    );
    const { metadata, problems } = await described({ 'm.xml': xml });
    expect(problems).toEqual([]);
    expect(metadata).toMatchObject({
      custody: { xml: { markup: expect.stringContaining('Museo') } },
      rights: [{ mdType: 'METSRIGHTS', supplied: true }],
      source: [{ mdType: 'OTHER', otherMdType: 'FICHA' }],
      provenance: [{ mdType: 'PREMIS:AGENT', xml: { markup: agent } }],
    });
    expect(complaints(inMets(metadata))).toBe('');
  });
});

describeWith(['corpus', 'xmllint'], 'real METS files', () => {
  const TITLES = {
    'bnf-europeana-newspapers-1821.xml': 'Le Journal des Débats politiques et littéraires',
    'bnf-la-fronde-manifest.xml': 'Année 2, Numéro 68',
    'bnl-luxemburger-zeitung-1858.xml': 'Luxemburger Zeitung',
    'british-library-newspaper-1824.xml': 'The Statesman',
    'goobi-anchor.xml': 'Baltische Studien : pommersche Jahrbücher',
    'goobi-kleiuniv.xml': 'Universität und Technische Hochschule',
    'goobi-marcxml-9940609919905131.xml': 'De secretis antimonii',
    'ndk-monograph-main.xml': 'Karpatská Rus a hranice našeho státu',
    'ocrd-sbb-pembroke.xml': 'Des Grafen und der Gräfin von Pembrock',
    'pbcore-in-mets.xml': 'Somebody_Stop_Us',
  };

  it.each(Object.entries(TITLES))('%s describes its work', async (name, title) => {
    expect((await described({ [name]: readFileSync(corpus('mets', name)) })).title).toContain(title);
  });

  it('the others say why they do not, and all give well-formed records', async () => {
    for (const [name, bytes] of Object.entries(filesIn(corpus('mets')))) {
      const codes = (await described({ [name]: bytes })).faults.map(({ code }) => code);
      expect([name, codes.includes('record-without-description')]).toEqual([name, !(name in TITLES)]);
      const { metadata } = await described({ [name]: bytes }, { title: 'Título' });
      expect(complaints(inMets(metadata), 'syntax')).toBe('');
    }
  });

  it('a book with no title is listed by its folder, with its OCR paired', async () => {
    const { title, structure, faults } = await described(filesIn(corpus('works', 'kant_aufklaerung_1784')));
    expect([title, faults.map(({ code }) => code)]).toEqual(['obra', ['no-title']]);
    expect(structure.pages.map((page) => page.map((path) => path.split('/').pop()))).toEqual([
      ['INPUT_0017.tif', 'PAGE_0017_PAGE.xml', 'PAGE_0017_ALTO.xml'],
      ['INPUT_0020.tif', 'PAGE_0020_PAGE.xml', 'PAGE_0020_ALTO.xml'],
    ]);
  });

  it("a newspaper issue is described by its own METS, not by its year's or its title's", async () => {
    const { metadata, structure, faults } = await described(filesIn(corpus('works', 'slub-riesaer-tageblatt-1933')));
    expect(metadata).toMatchObject({
      title: 'Riesaer Tageblatt und Anzeiger, 1933-05-29',
      descriptive: [{ mdType: 'MODS' }, { mdType: 'MARC' }],
    });
    expect([structure.pages.length, structure.checksums.length, faults]).toEqual([12, 24, []]);
  });
});
