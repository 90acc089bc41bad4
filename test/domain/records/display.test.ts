import { descriptionOf, linesOf } from '../../../domain/records/display';

const record = (mdType: string, markup: string) => ({ mdType, xml: { markup }, supplied: true });

const MARC = record(
  'MARC',
  `<record xmlns="http://www.loc.gov/MARC21/slim">
    <leader>00000nam a2200000   4500</leader>
    <controlfield tag="008">010101s1901    sp                  spa d</controlfield>
    <datafield tag="260" ind1=" " ind2="1">
      <subfield code="a">Segovia :</subfield><subfield code="b">Imprenta provincial,</subfield>
    </datafield>
  </record>`,
);

const DC = record(
  'DC',
  `<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
    <dc:title xml:lang="es">Mar &amp; cielo</dc:title>
    <dc:type>Photograph</dc:type><dc:coverage>PT</dc:coverage><dc:coverage>Spa</dc:coverage>
  </metadata>`,
);

const described = (given: typeof DC, language: 'en' | 'es') =>
  Object.fromEntries(
    descriptionOf({ descriptive: [given] }).map(({ field, values }) => [field, values.map((names) => names[language])]),
  );

it('names codes in each language, and drops a catalogue’s punctuation', () => {
  expect(described(MARC, 'es')).toEqual({
    place: ['Segovia', 'España'],
    language: ['español'],
    publisher: ['Imprenta provincial'],
    date: ['1901'],
    type: ['texto impreso'],
  });
  expect(described(MARC, 'en').place).toEqual(['Segovia', 'Spain']);
});

it('leaves a record’s own words as they are', () => {
  expect(described(DC, 'es')).toEqual({ title: ['Mar & cielo'], place: ['Spa', 'Portugal'], type: ['Photograph'] });
});

it('gives MARC by its tags, and any other record by its elements', () => {
  expect(linesOf(MARC).at(-1)).toEqual({ name: '260 #1', value: '$a Segovia : $b Imprenta provincial,' });
  expect(linesOf(DC).slice(0, 2)).toEqual([
    { name: 'title', value: 'Mar & cielo (lang: es)' },
    { name: 'type', value: 'Photograph' },
  ]);
  expect(linesOf(record('DC', '<cut'))).toEqual([]);
});
