import { inherit, updated } from '../../../domain/parents/inherit';
import { custodyBy } from '../../../domain/records/custody';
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
