import { inherit, updated } from '../../../domain/parents/inherit';
import { custodyBy } from '../../../domain/records/custody';
import { marcXml } from '../../../domain/records/marc/marcxml';
import { UNDETERMINED_RIGHTS } from '../../../domain/records/rights';

const record = (name: string, supplied = true) => ({ mdType: 'OTHER', xml: { markup: `<${name}/>` }, supplied });
const bare = {
  title: 'Bare',
  descriptive: [record('minimal', false)],
  custody: custodyBy('Library'),
  rights: [UNDETERMINED_RIGHTS],
  source: [],
  provenance: [],
};
const full = (name: string) => ({
  ...bare,
  title: name,
  descriptive: [record(name)],
  custody: record(`${name}-custody`),
  rights: [record(`${name}-rights`)],
});
const defaults = { institution: 'Library', depositor: {} };

it('gives a part only what it lacks', () => {
  const title = full('title');
  expect(inherit(bare, title, defaults)).toMatchObject({
    descriptive: [...bare.descriptive, ...title.descriptive],
    custody: title.custody,
    rights: title.rights,
  });
  expect(inherit(full('issue'), title, defaults)).toEqual(full('issue'));
});

it('puts a title’s rights before the depositor’s', () => {
  const depositor = { rights: record('depositor') };
  const part = { ...bare, rights: [depositor.rights] };
  expect(inherit(part, full('title'), { ...defaults, depositor }).rights).toEqual(full('title').rights);
});

it('keeps a title’s rights unless a later delivery brings others', () => {
  expect(updated(full('first'), bare, {})).toMatchObject({ title: 'Bare', rights: full('first').rights });
  expect(updated(full('first'), full('second'), {}).rights).toEqual(full('second').rights);
});

it('keeps the latest holdings of each library that has delivered some of a title', () => {
  const marc = (type, tag, text) => ({
    ...record('marc'),
    mdType: 'MARC',
    xml: marcXml({
      leader: `00000n${type}s a2200000   4500`,
      fields: [{ tag, indicators: '  ', subfields: text.map(([code, value]) => ({ code, value })) }],
    }),
  });
  const title = (name) => marc('a', '245', [['a', name]]);
  const held = (library, shelf) =>
    marc('y', '852', [
      ['a', library],
      ['j', shelf],
    ]);
  const after = (earlier, later) =>
    updated({ ...bare, descriptive: earlier }, { ...bare, descriptive: later }, {}).descriptive;

  const both = after([title('Faro'), held('M', '1')], [title('El Faro'), held('O', '2')]);
  expect(both).toEqual([title('El Faro'), held('M', '1'), held('O', '2')]);
  expect(after(both, [title('El Faro'), held('M', '3'), held('M', '4')])).toEqual([
    title('El Faro'),
    held('M', '3'),
    held('M', '4'),
    held('O', '2'),
  ]);
});
