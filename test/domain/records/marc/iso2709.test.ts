import { readFileSync } from 'node:fs';
import { readRecord } from '../../../../domain/records/read-record';
import { recogniseRecord } from '../../../../domain/records/recognise';
import { decodeMarc8 } from '../../../../domain/records/marc/marc8';
import { iso2709, marcBook, marcHoldings } from '../../../support/marc';
import { corpus, describeWith } from '../../../support/requirements';
import { complaints, described, filesIn, inMets, textAt } from '../delivered';

const read = (bytes) => readRecord('iso2709', bytes);

describe.each([
  ['utf-8', 'utf-8', 0],
  ['utf-8', 'marc-8', 1],
  ['marc-8', 'marc-8', 0],
  ['marc-8', 'utf-8', 1],
  ['latin-1', 'marc-8', 1],
  ['latin-1', 'utf-8', 1],
])('%s under a leader that says %s', (encoding, declares, warnings) => {
  it.each([
    ['spa', 'Crónica del año de la peste en Cádiz'],
    ['spa', 'España'],
    ['spa', 'Pérez'],
    ['spa', 'Niña'],
    ['spa', 'Náutica'],
    ['spa', '¿Qué pasó?'],
    ['spa', 'ÁLBUM DE LEÓN'],
    ['   ', 'Historia de España'],
    ['cat', 'Col·lecció de cançons'],
    ['por', 'Canções de São João'],
    ['fre', 'Les misérables'],
    ['fre', 'Noël'],
    ['ger', 'Die Länder'],
    ['ger', 'Größe'],
    ['ita', 'La città'],
    ['eng', 'A café in Málaga'],
  ])('reads %s: %s', (language, title) => {
    const found = read(marcBook(title, { language, encoding, declares }));
    expect(found.descriptions[0].record).toEqual(read(marcBook(title, { language })).descriptions[0].record);
    expect(found.descriptions[0].title).toBe(title);
    expect(found.warnings).toHaveLength(warnings);
  });
});

it.each([
  ['cze', 'Přes řeku'],
  ['pol', 'Książę'],
  ['spa', 'Vida de Dvořák'],
  ['eng', 'Tokyo 東京 😀'],
])('reads MARC-8 that Latin-1 could not hold, in %s: %s', (language, title) => {
  expect(read(marcBook(title, { language, encoding: 'marc-8' }))).toMatchObject({
    descriptions: [{ title }],
    warnings: [],
  });
});

it('follows the leader, and says so, where both readings are likely', () => {
  expect(read(marcBook('Miloš', { language: 'eng', encoding: 'marc-8' }))).toMatchObject({
    descriptions: [{ title: 'Miloš' }],
    warnings: [expect.stringContaining('could be Latin-1')],
  });
});

it.each([
  ['\x1B(NwOJNA I MIR\x1B(B.', 'Война и мир.'],
  ['\x1B)N\xF7\xCF\xCA\xCE\xC1', 'Война'],
  ['H\x1Bb2\x1BsO', 'H₂O'],
  ['\x1B$1!0!\x1B(B 1', '一 1'],
  ['a\xFFb', 'a\uFFFDb'],
])('decodes the MARC-8 %j', (bytes, text) => expect(decodeMarc8(bytes)).toBe(text));

it.each([
  ['UTF-8', marcBook('Canción')],
  ['MARC-8', marcBook('Canción', { encoding: 'marc-8' })],
])('undoes a second encoding of %s', (name, bytes) => {
  const { descriptions, warnings } = read(Buffer.from(bytes.toString('latin1')));
  expect(descriptions[0].title).toBe('Canción');
  expect(warnings.join()).toContain(`${name} that was encoded again`);
});

it('keeps the accents of UTF-8 into which a Latin-1 letter was typed', () => {
  const bytes = marcBook('Canción del aXo en Cádiz');
  bytes[bytes.indexOf('X')] = 0xf1;
  expect(read(bytes).descriptions[0].title).toBe('Canción del año en Cádiz');
});

it('reads a record that an editor saved as UTF-16', () => {
  expect(read(Buffer.from(`\uFEFF${marcBook('Año').toString()}`, 'utf16le'))).toEqual(read(marcBook('Año')));
});

it.each([1, -1])('reads lengths that are off by %i by the terminators', (lengthError) => {
  const { descriptions, warnings } = read(marcBook('Año', { lengthError }));
  expect(descriptions).toEqual(read(marcBook('Año')).descriptions);
  expect(warnings).toEqual([expect.stringContaining('lengths are wrong')]);
});

it('reads past a byte-order mark, line ends and padding', () => {
  const parts = ['\uFEFF', marcBook('Uno'), '\r\n', marcBook('Dos'), '\n\0\0  \n\x1A'].map((part) => Buffer.from(part));
  expect(read(Buffer.concat(parts))).toMatchObject({
    descriptions: [{ title: 'Uno' }, { title: 'Dos' }],
    warnings: [],
  });
});

it.each([
  ['10$aHerbario :$bplantas /$cJardín Botánico.', 'Herbario : plantas'],
  ['10$aAnales.$nTomo 2,$pMapas.', 'Anales. Tomo 2, Mapas'],
  ['10$aMemoria de Aguas S.A.', 'Memoria de Aguas S.A.'],
  ['10$a\x98El \x9Crío...', 'El río...'],
])('takes the title of %j', (field, title) =>
  expect(read(iso2709([['245', field]])).descriptions[0].title).toBe(title),
);

it.each([
  ['record 1 cannot be read as ISO 2709: it is cut short', marcBook('Un título largo').subarray(0, -8)],
  [
    'record 2 cannot be read as ISO 2709: it ends before',
    Buffer.concat([marcBook('A'), marcBook('B').subarray(0, 40)]),
  ],
  ['directory is damaged', marcBook('A').fill('?', 50, 52)],
  ['UNIMARC', iso2709([['200', '1 $aTitre']])],
])('refuses with "%s"', (cause, bytes) => expect(() => read(bytes)).toThrow(cause));

describeWith(['xmllint', 'schemas'], 'the MARCXML', () => {
  it('is valid, with the bibliographic record first, control characters blanked and the emoji kept', async () => {
    const book = iso2709([['245', '1#$aR&D; <b>\0\x07\uFFFE😀$'], ['001', 'B-1'], ['500', '  ']]); // prettier-ignore
    const { metadata, xml, faults } = await described({ 'a.mrc': Buffer.concat([marcHoldings('B-1', 'M-BN'), book]) });
    expect(complaints(inMets(metadata))).toBe('');
    expect(metadata.descriptive.map((record) => textAt(record.xml.markup, 'subfield'))).toEqual([
      'R&D; <b>   😀',
      'M-BN',
    ]);
    expect(textAt(xml, 'leader')[9]).toBe('a');
    expect(faults).toMatchObject([
      { severity: 'warning', path: 'a.mrc', message: expect.stringContaining('cannot carry') },
    ]);
  });
});

describeWith(['corpus', 'xmllint'], 'real MARC files', () => {
  const recordsOf = (path) => {
    const bytes = readFileSync(corpus('marc', path));
    return readRecord(recogniseRecord(path, bytes), bytes).descriptions.map(({ record }) => record.xml.markup);
  };
  const accented = (path) =>
    recordsOf(path)
      .join('')
      .normalize('NFC')
      .match(/(?<=>)[^<]*[^\0-\x7F][^<]*/g);

  it.each([
    ['brkrtest.mrc', 'iso2709/brkrtest_UTF8.mrc'],
    ['marc8.dat', 'iso2709/utf8_with_leader_flag.dat'],
    ['utf8_without_leader_flag.dat', 'iso2709/utf8_with_leader_flag.dat'],
    ['marc7.marc', 'marcxml/marc7.xml'],
    ['quijote-iso8859_1.txt', 'marcxml/quijote.xml'],
    ...['1733mmoiresdel00vill', 'dasrmischepriv00rein', 'lesabndioeinas00sche', 'scrapbooksofmoun03tupp'].map(
      (stem) => [`${stem}_meta.mrc`, `marcxml/${stem}_marc.xml`],
    ),
  ])('%s has the accents of %s', (file, twin) => {
    expect(accented(twin).length).toBeGreaterThan(0);
    expect(accented(`iso2709/${file}`)).toEqual(accented(twin));
  });

  it.each([
    ['histoirereligieu05cr_meta.mrc', 1, 'littéraire de la Compagnie de Jésus'],
    ['marc5.marc', 1, 'Ελληνικόν κρυπτογραφικόν λεξικόν'],
    ['marccol1.u8.marc', 19, '半田 市誌'],
    ['selectedRecs.mrc', 11, 'Übersetzung aus dem Französischen'],
    ['unordered-directory-entries.mrc', 1, 'tag="245" ind1="1" ind2="0"><subfield code="a">About parrots'],
  ])('%s has %i records, and says %s', (file, count, text) => {
    expect(recordsOf(`iso2709/${file}`)).toHaveLength(count);
    expect(recordsOf(`iso2709/${file}`).join('')).toContain(text);
  });

  it('all become well-formed XML with no lost character, but for the one in UNIMARC', () => {
    const paths = Object.keys(filesIn(corpus('marc'))).filter((path) =>
      /^(iso2709|marcxml)\/(?!testunimarc)/.test(path),
    );
    const all = `<all>${paths.flatMap(recordsOf).join('')}</all>`;
    expect(paths.length).toBeGreaterThan(20);
    expect(complaints(all, 'syntax')).toBe('');
    expect(all).not.toMatch(/\uFFFD|Ã[\x80-\xBF]/);
    expect(() => recordsOf('iso2709/testunimarc.dat')).toThrow('UNIMARC');
  });
});
