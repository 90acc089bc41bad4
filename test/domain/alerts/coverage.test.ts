import { coverageOf } from '../../../domain/alerts/coverage';
import { safetyWarning } from '../../../domain/alerts/safety';

const at = (...sites: (string | null)[]) => sites.map((site) => ({ site, state: 'online' }));

describe('the coverage of a profile', () => {
  it.each([
    ['two copies at two sites', at('Madrid', 'León'), 0, 0],
    ['three copies at one site', at('Madrid', 'madrid', 'Madrid'), 10, 10],
    ['stores with no site', at(null, null), 10, 10],
    ['a retired store', [...at('Madrid'), { site: 'León', state: 'retired' }], 10, 10],
    ['no copy', [], 10, 20],
  ])('with %s', (_, stores, short, missingCopies) => {
    expect(coverageOf([{ profile: 'media-art', stores, packages: 10, bytes: 1000 }])).toMatchObject([
      { short, missingCopies, missingBytes: missingCopies * 100 },
    ]);
  });

  it('goes by the worst-kept packages, for each profile apart', () => {
    expect(
      coverageOf([
        { profile: 'media-art', stores: at('a', 'b'), packages: 1, bytes: 1 },
        { profile: 'library', stores: at('a', 'a', 'b', 'b'), packages: 5, bytes: 50 },
        { profile: 'library', stores: at('a'), packages: 2, bytes: 20 },
      ]),
    ).toMatchObject([
      { profile: 'library', least: { copies: 1, sites: 1 }, packages: 7, short: 2, missingCopies: 6, missingBytes: 60 },
      { profile: 'media-art', short: 0 },
    ]);
  });
});

describe('the warning that copies are not yet safe', () => {
  const home = (device: number) => ({ isInsideHome: true, device });
  const outside = (device?: number) => ({ isInsideHome: false, device });

  it.each([
    ['inside the home', [home(1), home(2)]],
    ['on the same disc', [home(1), home(1), outside(1)]],
    ['only one store', [outside()]],
  ])('says %s', (danger, stores) =>
    expect(safetyWarning(stores)).toMatch(RegExp(`not yet safe.*${danger}[^]*store add`)),
  );

  it.each([
    ['another disc', [home(1), outside(2)]],
    ['a bucket', [home(1), outside()]],
    ['two buckets', [outside(), outside()]],
  ])('is not given with %s', (_, stores) => expect(safetyWarning(stores)).toBeUndefined());
});
