import { withEarlierVersion } from '../../../domain/ledger/lifespans';
import { placeOfFile } from '../../../domain/package/versions';

const source = { path: 'masteres/a.bmp', sha256: 'bitmap', objectId: 'a' };
const later = [
  { path: 'masteres/twin.bmp', sha256: 'bitmap', objectId: 'twin', since: 2 },
  { ...source, path: 'originales/a.bmp', since: 2 },
];

it.each([
  ['in the bag, if no shelf has it', [], 'work/originales/a.bmp'],
  ['on its shelf, where an earlier release put it', [source.path], 'ADMIN/versiones/id/v1/masteres/a.bmp'],
])('finds a conversion’s source %s', (_, shelf, place) => {
  const file = withEarlierVersion(later, 1, [source], new Set(shelf)).find(({ path }) => path === source.path);
  expect([1, 2].map((version) => placeOfFile({ id: 'id', path: 'work' }, file, version))).toEqual([
    'work/masteres/a.bmp',
    place,
  ]);
});
