import { partsOf } from '../../../domain/mets/read/parts';
import { reviseMets } from '../../../domain/mets/revise';
import { surveyMets } from '../../../domain/mets/revise/survey';
import { METS, opener, samplePackage, uuid } from '../package/sample';

const AWKWARD = `R&D; <b>"a"</b> ]]> $& $1 \r\n\t😀`;
const part = (label: string, files: string[], children = []) => ({
  type: 'part',
  label,
  orderLabel: 'iv',
  order: 4,
  files,
  children,
});
const suppliedMap = { label: AWKWARD, root: part('Whole', [], [part(AWKWARD, [uuid(1)], [part('Inner', [uuid(2)])])]) };

it.each([
  ['library', {}],
  ['media-art', {}],
  ['library', { suppliedMap, title: AWKWARD, text: AWKWARD }],
])('writes every line of a %s METS again when nothing is new (%#)', async (profile, options) => {
  const { payload, description } = await samplePackage({ profile, ...options });
  const parts = () => partsOf(METS, opener(payload, 97)(METS));
  const survey = await surveyMets(METS, parts());
  const revision = {
    ...description,
    ...survey,
    derived: [],
    objects: [],
    eventsOfObjects: async () => description.objects.flatMap(({ events }) => events),
  };
  let revised = '';
  for await (const chunk of reviseMets(parts(), survey, revision)) revised += chunk;

  const beforePackageMap = (mets: string) => mets.slice(0, mets.indexOf('ID="_package-map"'));
  expect(beforePackageMap(revised)).toBe(beforePackageMap(payload[METS]));
  expect(revised.split('\n').sort()).toEqual(payload[METS].split('\n').sort());
});
