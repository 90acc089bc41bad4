import { encode } from 'iconv-lite';
import { describeWith } from '../../../support/requirements';
import { complaints, described, inMets, textAt } from '../delivered';

const ROWS = [
  ['folder', 'dc.title', 'dc.creator', 'dc.subject', 'dcterms.issued'],
  ['otra', 'Peñíscola', 'Museo de Castellón', 'Mar', '1950'],
  ['obra', '"Año nuevo, “vida” nueva; 5"" €"', '', 'Fotografía', '1901'],
];
const table = (rows = ROWS, separator = ',', end = '\n') => rows.map((row) => row.join(separator) + end).join('');
const from = (csv, options?) => described({ 'metadata.csv': csv }, options);

it('writes the row that names the folder as Dublin Core', async () => {
  expect((await from(table())).xml.replace(/ xmlns:\w+="[^"]*"/g, '')).toBe(
    '<metadata><dc:title>Año nuevo, “vida” nueva; 5" €</dc:title><dc:subject>Fotografía</dc:subject>' +
      '<dcterms:issued>1901</dcterms:issued></metadata>',
  );
});

it.each([
  ['a byte-order mark and CRLF', `\uFEFF${table(ROWS, ',', '\r\n')}`],
  ['CR alone', table(ROWS, ',', '\r')],
  ['Windows-1252 and semicolons', encode(table(ROWS, ';'), 'windows-1252')],
  ['UTF-16 and tabs', encode(table(ROWS, '\t'), 'utf-16le', { addBOM: true })],
  ['UTF-16 with no mark', encode(table(), 'utf-16be')],
  ['decomposed accents', table().normalize('NFD')],
  ['spaces after the commas', table(ROWS, ', ')],
  ["Excel's sep line", `sep=;\n${table(ROWS, ';')}`],
  ['a title row', `Title,,,,\n"Inventario, 1990"\n\n${table()}`],
  ['empty rows', table(ROWS, ',', '\n,,,,\n\n')],
  ['a repeated column', table(ROWS.map((row) => [...row, row[1]]))],
  ['empty columns', table(ROWS.map((row) => ['', ...row, '', '']))],
  [
    'an unused heading that holds a comma and a line break',
    table(ROWS.map((row, at) => [at ? '' : '"Notas,\nvarias"', ...row])),
  ],
  ['repeated headings', table([ROWS[0], ROWS[1], ROWS[0], ROWS[2]])],
  ['plain headings', table(ROWS.with(0, ['FileName', 'Title', 'Creator', 'SUBJECT', 'dc.date.issued']))],
  ['a path to the folder', table().replace('\nobra,', '\nD:\\lote 1\\OBRA\\,')],
])('reads a table with %s as the clean one', async (_, csv) => {
  expect(await from(csv)).toEqual(await from(table()));
});

it('keeps every value of a repeated column, and a language', async () => {
  const { xml } = await from('title[es],subject,subject\nMar,Olas,Sal\n');
  expect(xml).toContain(
    '<dc:title xml:lang="es">Mar</dc:title><dc:subject>Olas</dc:subject><dc:subject>Sal</dc:subject>',
  );
});

it.each([
  ['title,Signatura\nMar,A-1\n', '"Signatura"'],
  [encode('title\nCanción\n', 'macintosh'), 'Check its accents'],
])('warns of what it could not use (%#)', async (csv, text) => {
  expect((await from(csv)).faults).toMatchObject([{ severity: 'warning', message: expect.stringContaining(text) }]);
});

it.each([
  ['titulo,autor\nMar,Taller\n', 'no column headed "title"'],
  ['title\nMar\n"Río\nSol\n', 'from line 3: a quote is opened and never closed'],
  ['folder,title\notra,Sol\nobra,Mar, río\n', 'line 3 has more cells'],
  ['folder,title\nuna,Mar\notra,Sol\n', 'names the folder "obra" in its "filename" or "folder" column'],
  ['folder,title\nobra,Mar\nobra,Sol\n', '2 different records'],
  ['folder,title\n', 'no descriptive record'],
])('rejects %j', async (csv, cause) => {
  const { metadata, faults } = await from(csv);
  expect(metadata).toBeUndefined();
  expect(faults[0]).toMatchObject({ path: 'metadata.csv', message: expect.stringContaining(cause) });
});

it("does not let one work's bad row stop another", async () => {
  expect(await described({ '../metadata.csv': 'folder,title\notra,Mar, río\nobra,Sol\n' })).toMatchObject({
    title: 'Sol',
    faults: [],
  });
});

it.each([
  ['metadata.csv', 'folder,title\notra,Mar\n', 'Mar'],
  ['../metadata.csv', 'title\nMar\n', 'Mar'],
  ['../metadata.csv', 'folder,title\notra,Mar\n', undefined],
])('takes a lone row of %s unless it is for a neighbour: %j', async (path, csv, title) => {
  expect((await described({ [path]: csv })).title).toBe(title);
});

describeWith(['xmllint', 'schemas'], 'the record', () => {
  it('is valid, and keeps text as text', async () => {
    const { metadata, xml, title } = await from('title,dcterms:isVersionOf\n"R&D; <b>]]>\0\uFFFE😀",x\n');
    expect(complaints(inMets(metadata))).toBe('');
    expect(textAt(xml, 'title')).toBe('R&D; <b>]]>  😀');
    expect(title).toBe('R&D; <b>]]> 😀');
  });
});
