import { inDublinCore } from '../../../../domain/records/dublin-core/crosswalk';

const record = (mdType: string, markup: string, supplied = true) => ({ mdType, xml: { markup }, supplied });
const mods = (inside: string) => record('MODS', `<mods xmlns="http://www.loc.gov/mods/v3">${inside}</mods>`);
const termsIn = ({ xml }) => [...xml.markup.matchAll(/<(dc\w*:\w+)>([^<]*)/g)].map(([, term, text]) => [term, text]);

it('gives each value of a MODS record its term, and names the fields that have none', () => {
  const source = mods(`<titleInfo><nonSort>El</nonSort><title>Faro</title></titleInfo>
    <name><namePart>Ateneo &amp; Liceo</namePart></name>
    <originInfo><place><placeTerm>Lugo</placeTerm></place><copyrightDate>1923</copyrightDate></originInfo>
    <relatedItem type="series"><titleInfo><title>Prensa</title></titleInfo></relatedItem>
    <relatedItem type="original"><identifier>H-12</identifier></relatedItem>`);
  const { descriptive, omitted } = inDublinCore({ title: 'Unused', descriptive: [source] }, ['mods']);
  expect(descriptive.map(termsIn)).toEqual([
    [
      ['dc:title', 'El Faro'],
      ['dc:creator', 'Ateneo &amp; Liceo'],
      ['dcterms:dateCopyrighted', '1923'],
      ['dcterms:isPartOf', 'Prensa'],
      ['dc:source', 'H-12'],
    ],
  ]);
  expect(omitted).toEqual(['originInfo/place/placeTerm']);
});

it('takes no date or language from a holdings record', () => {
  const marc = (type: string, inside: string) =>
    record('MARC', `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000n${type}</leader>${inside}</record>`);
  const field = (tag: string, text: string) =>
    `<datafield tag="${tag}"><subfield code="a">${text}</subfield></datafield>`;
  const holdings = marc('x ', `<controlfield tag="008">99010104000</controlfield>${field('852', 'M-BN')}`);
  const { descriptive } = inDublinCore({ title: '', descriptive: [marc('am', field('245', 'Atlas.')), holdings] }, [
    'marc',
  ]);
  expect(descriptive.map(termsIn)).toEqual([
    [
      ['dc:title', 'Atlas'],
      ['dc:type', 'Text'],
      ['dc:identifier', 'M-BN'],
    ],
  ]);
});

it('leaves a record in another schema as it is, and titles one that has no title', () => {
  const [other, untitled] = [record('MARC', '<record/>'), { ...mods('<note>Loose</note>'), supplied: false }];
  const { descriptive, sources } = inDublinCore({ title: 'Leaf', descriptive: [other, untitled] }, ['mods']);
  expect(sources).toEqual([untitled]);
  expect(descriptive).toMatchObject([other, { mdType: 'DC', supplied: false }]);
  expect(termsIn(descriptive[1])[0]).toEqual(['dc:title', 'Leaf']);
});
