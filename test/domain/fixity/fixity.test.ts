import { alertsAfter } from '../../../domain/fixity/alerts';
import { findingIn } from '../../../domain/fixity/finding';
import { sliceFrom } from '../../../domain/fixity/slice';

it.each([
  [[1, 1, 1, 1, 1], 0, 4],
  [[1, 1, 1, 1, 1], 3, 2],
  [[4, 4, 4], 0, 2],
  [[50, 50, 50], 0, 2],
  [[50], 0, 1],
])('of files of %j bytes, the slice from %d has %d', (sizes, start, length) => {
  const files = sizes.map((size) => ({ size }));
  expect(sliceFrom(files, start, { files: 4, bytes: 10, fewest: 2 })).toHaveLength(length);
});

it('closes no alert on the strength of a check that could not read everything', () => {
  const scope = { store: { id: 's', name: 'primary' }, package: { id: 'p', path: 'a/b' } };
  const unreadable = findingIn('primary', scope.package, { storePath: 'a/b/data/c', kind: 'unreadable' });

  expect(alertsAfter(scope, []).close).toContain('fixity:no-good-copy:s:p');
  expect(alertsAfter(scope, [unreadable])).toMatchObject({ close: [], raise: [{ cause: 'unreadable-files' }] });
});
